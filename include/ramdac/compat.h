/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for Linux 6.12; this header makes up for what older
 * kernels lack. The RAMDAC_HAVE_ macros come from the probes in the top Kbuild.
 */
#ifndef RAMDAC_COMPAT_H
#define RAMDAC_COMPAT_H

#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/platform_device.h>

#ifndef abs_diff
#define abs_diff(...) (max(__VA_ARGS__) - min(__VA_ARGS__))
#endif

#ifdef RAMDAC_HAVE_LINUX_UNALIGNED
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#ifdef RAMDAC_HAVE_KUNIT_VISIBILITY
#include <kunit/visibility.h>
#else
#define EXPORT_SYMBOL_IF_KUNIT EXPORT_SYMBOL_GPL
#endif

#ifdef RAMDAC_HAVE_DRM_FBDEV_SHMEM
#include <drm/drm_fbdev_shmem.h>
#else
#define drm_fbdev_shmem_setup drm_fbdev_generic_setup
#endif

/*
 * A platform driver's remove() returns nothing. Follow the function with
 * RAMDAC_DEFINE_REMOVE(fn), and set .remove = RAMDAC_REMOVE(fn).
 */
#ifdef RAMDAC_HAVE_VOID_PLATFORM_REMOVE
#define RAMDAC_DEFINE_REMOVE(...)
#define RAMDAC_REMOVE(fn) fn
#else
#define RAMDAC_REMOVE(fn) fn##_int
#define RAMDAC_DEFINE_REMOVE(fn)				\
static int fn##_int(struct platform_device *pdev)		\
{								\
	fn(pdev);						\
	return 0;						\
}
#endif

#endif /* RAMDAC_COMPAT_H */
