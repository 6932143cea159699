/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for the newest Linux; this header makes up for what
 * older ones lack, down to 6.1. The RAMDAC_HAVE_ macros come from the probes in
 * the top Kbuild.
 */
#ifndef RAMDAC_COMPAT_H
#define RAMDAC_COMPAT_H

#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/platform_device.h>
#include <linux/workqueue.h>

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

/* Starts the arguments of a generator for KUNIT_CASE_PARAM(). */
#ifdef RAMDAC_HAVE_KUNIT_GENERATOR_TEST
#define RAMDAC_KUNIT_TEST_ARG struct kunit *test,
#else
#define RAMDAC_KUNIT_TEST_ARG
#endif

/* MODULE_IMPORT_NS() with the name as a string, which older kernels would quote again. */
#define RAMDAC_IMPORT_NS(name) MODULE_INFO(import_ns, name)

/* Exports what only our own modules may use. They say RAMDAC_IMPORT_NS("RAMDAC_INTERNAL"). */
#ifdef RAMDAC_HAVE_NAMESPACE_TOKENS
#define EXPORT_SYMBOL_RAMDAC_INTERNAL(symbol) EXPORT_SYMBOL_NS_GPL(symbol, RAMDAC_INTERNAL)
#else
#define EXPORT_SYMBOL_RAMDAC_INTERNAL(symbol) EXPORT_SYMBOL_NS_GPL(symbol, "RAMDAC_INTERNAL")
#endif

#ifdef RAMDAC_HAVE_LINUX_HEX
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif

#ifndef RAMDAC_HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifdef RAMDAC_HAVE_APERTURE_PRIMARY
#include <linux/aperture.h>
#define aperture_remove_conflicting_devices(base, size, name) \
	aperture_remove_conflicting_devices(base, size, false, name)
#endif

#ifndef RAMDAC_HAVE_SYSTEM_DFL_WQ
#define system_dfl_wq system_unbound_wq
#endif

#ifndef RAMDAC_HAVE_TIMER_DESTROY_ON_STACK
#define timer_destroy_on_stack destroy_timer_on_stack
#endif

/*
 * Before Linux 6.11, the last close of a device with deferred I/O takes all of its memory to be
 * pages of RAM. The fbdev front end then uses a work item of its own, which fsync() ignores.
 */
#if defined(CONFIG_FB_DEFERRED_IO) && defined(RAMDAC_HAVE_FB_DEFERRED_GET_PAGE)
#define RAMDAC_FB_SHARES_DEFERRED_WORK
#endif

#ifndef RAMDAC_HAVE_VM_FLAGS_SET
#define vm_flags_set(vma, flags) ((vma)->vm_flags |= (flags))
#define vm_flags_clear(vma, flags) ((vma)->vm_flags &= ~(flags))
#endif

#ifndef RAMDAC_HAVE_VMA_IS_COW_MAPPING
#define vma_is_cow_mapping(vma) is_cow_mapping((vma)->vm_flags)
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
