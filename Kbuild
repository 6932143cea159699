# SPDX-License-Identifier: GPL-2.0-only

ramdac-top := $(dir $(lastword $(MAKEFILE_LIST)))

subdir-ccflags-y += -I$(ramdac-top)include $(RAMDAC_CFLAGS)

ifeq ($(wildcard $(srctree)/include/linux/cleanup.h)$(if $(need-modorder),,idle),)
$(error ramdac: this kernel lacks <linux/cleanup.h>. Use Linux 6.5 or later, or a recent 6.1)
endif

# What differs between kernels, for <ramdac/compat.h>. Each difference has a probe of its own,
# since they came in different releases and distributions backport some of them.
# $(call probe,NAME,HEADER,REGEX) defines RAMDAC_HAVE_NAME if HEADER matches; a match may
# span lines.
probe = $(eval subdir-ccflags-y += \
	$(shell grep -Eqsz '$(strip $3)' $(srctree)/include/$2 && echo -DRAMDAC_HAVE_$1))

$(call probe,APERTURE_PRIMARY,linux/aperture.h,bool primary)
$(call probe,FB_DEFERRED_GET_PAGE,linux/fb.h,struct page ...get_page\>)
$(call probe,HRTIMER_SETUP,linux/hrtimer.h,void hrtimer_setup\>)
$(call probe,KUNIT_GENERATOR_TEST,kunit/test.h,generate_params..struct kunit)
$(call probe,KUNIT_VISIBILITY,kunit/visibility.h,EXPORT_SYMBOL_IF_KUNIT)
$(call probe,LINUX_HEX,linux/hex.h,hex2bin)
$(call probe,LINUX_UNALIGNED,linux/unaligned.h,get_unaligned)
$(call probe,MAPPING_WRPROTECT,linux/rmap.h,mapping_wrprotect_range)
$(call probe,NAMESPACE_TOKENS,linux/export.h,EXPORT_SYMBOL_NS_GPL.sym..ns.\s+\S+\s\S+\s__stringify)
$(call probe,SYSTEM_DFL_WQ,linux/workqueue.h,system_dfl_wq;)
$(call probe,TIMER_DESTROY_ON_STACK,linux/timer.h,timer_destroy_on_stack)
$(call probe,VM_FLAGS_SET,linux/mm.h,vm_flags_set\>)
$(call probe,VMA_IS_COW_MAPPING,linux/mm.h,bool vma_is_cow_mapping\>)
$(call probe,VOID_PLATFORM_REMOVE,linux/platform_device.h,void ..remove\>)

$(call probe,DRM_ATOMIC_COMMIT,drm/drm_atomic.h,struct drm_atomic_commit\>)
$(call probe,DRM_CLIENTS,drm/clients/drm_client_setup.h,drm_client_setup)
$(call probe,DRM_CLIENT_FRAMEBUFFER,drm/drm_client.h,drm_client_framebuffer_create)
$(call probe,DRM_DRIVER_DATE,drm/drm_drv.h,char .date;)
$(call probe,DRM_FBDEV_GENERIC,drm/drm_fbdev_generic.h,drm_fbdev_generic_setup)
$(call probe,DRM_FBDEV_SHMEM,drm/drm_fbdev_shmem.h,drm_fbdev_shmem)
$(call probe,DRM_HELPER_FBDEV,drm/drm_fb_helper.h,struct fb_info .fbdev;)
$(call probe,DRM_OVERRIDE_EDID_MODES,drm/drm_edid.h,drm_add_override_edid_modes)
$(call probe,DRM_RGB565_SWAB,drm/drm_format_helper.h,drm_fb_xrgb8888_to_rgb565[^;]*bool swab)
$(call probe,DRM_MUTABLE_MODE_VALID,drm/drm_modeset_helper_vtables.h,\
	.mode_valid_ctx..struct drm_connector .connector.\s+struct)

# Outside a kernel tree nothing reads our Kconfig, so an option is a module if
# the kernel has all that it needs. CONFIG_RAMDAC_EMU=n, say, turns one off.
ifneq ($(KBUILD_EXTMOD),)

missing = $(strip $(foreach need,$1,$(if $(filter y m,$(CONFIG_$(need))),,CONFIG_$(need))))

# Kbuild reads this file for cleaning and linking too; speak only when compiling.
define derive
CONFIG_$1 := $(if $(call missing,$2),,m)
export CONFIG_$1
subdir-ccflags-y += $$(if $$(filter m,$$(CONFIG_$1)),-DCONFIG_$1_MODULE=1)
$(if $(and $(need-modorder),$(call missing,$2)),$(if $(filter command,$(origin CONFIG_$1)),, \
	$(info ramdac: leaving out $1: the kernel lacks $(call missing,$2))))
endef
option = $(eval $(derive))

ifneq ($(and $(need-modorder),$(call missing,HAS_IOMEM)),)
$(error ramdac: the kernel lacks $(call missing,HAS_IOMEM))
endif

$(call option,RAMDAC,HAS_IOMEM)
$(call option,RAMDAC_DRM,DRM MMU DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER VIDEOMODE_HELPERS)
$(call option,RAMDAC_FBDEV,FB)
$(call option,RAMDAC_CGTHREE,SBUS)
$(call option,RAMDAC_CGSIX,SBUS)
$(call option,RAMDAC_TCX,SBUS SPARC32)
$(call option,RAMDAC_PMAG_BA,TC)
$(call option,RAMDAC_PMAGB_B,TC)
$(call option,RAMDAC_NEWPORT,SGI_IP22)
$(call option,RAMDAC_MACH32,X86 PCI VGASTATE)
$(call option,RAMDAC_GENERIC,HAS_IOMEM)
$(call option,RAMDAC_EMU,DEBUG_FS CONFIGFS_FS CRC32)

# The tests are built only on request, with CONFIG_RAMDAC_KUNIT_TEST=m.
ifeq ($(CONFIG_RAMDAC_KUNIT_TEST),m)
ifneq ($(call missing,KUNIT RAMDAC_EMU),)
$(error ramdac: the tests need $(call missing,KUNIT RAMDAC_EMU))
endif
$(call option,RAMDAC_KUNIT_TEST,KUNIT)
endif

endif

ifeq ($(CONFIG_RAMDAC_KUNIT_TEST),y)
include $(ramdac-top)kunit/io/Kbuild.include
endif

obj-$(CONFIG_RAMDAC) += drivers/core/ drivers/chips/
obj-$(CONFIG_RAMDAC) += drivers/drm/ drivers/fbdev/
obj-$(CONFIG_RAMDAC) += drivers/boards/ drivers/models/ drivers/emu/
obj-$(CONFIG_RAMDAC) += kunit/
obj-$(if $(RAMDAC_GUEST),m) += tools/lib/modules/
