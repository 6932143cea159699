/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for Linux 6.12; this header makes up for what older
 * kernels lack. The RAMDAC_HAVE_ macros come from the probes in the top Kbuild.
 */
#ifndef RAMDAC_COMPAT_H
#define RAMDAC_COMPAT_H

#include <linux/platform_device.h>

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
