# SPDX-License-Identifier: GPL-2.0-only

ramdac-top := $(dir $(lastword $(MAKEFILE_LIST)))

subdir-ccflags-y += -I$(ramdac-top)include $(RAMDAC_CFLAGS)

# What differs between kernels, for <ramdac/compat.h>.
# $(call probe,NAME,HEADER,REGEX) defines RAMDAC_HAVE_NAME if a line of HEADER matches.
probe = $(eval subdir-ccflags-y += \
	$(shell grep -Eqs '$3' $(srctree)/include/$2 && echo -DRAMDAC_HAVE_$1))

$(call probe,DRM_FBDEV_SHMEM,drm/drm_fbdev_shmem.h,drm_fbdev_shmem_setup)
$(call probe,VOID_PLATFORM_REMOVE,linux/platform_device.h,void ..remove\>)
$(call probe,LINUX_UNALIGNED,linux/unaligned.h,get_unaligned)
$(call probe,KUNIT_VISIBILITY,kunit/visibility.h,EXPORT_SYMBOL_IF_KUNIT)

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
$(call option,RAMDAC_DRM,DRM DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER VIDEOMODE_HELPERS)
$(call option,RAMDAC_FBDEV,FB)
$(call option,RAMDAC_CGTHREE,SBUS)
$(call option,RAMDAC_CGSIX,SBUS)
$(call option,RAMDAC_PMAG_BA,TC)
$(call option,RAMDAC_PMAGB_B,TC)
$(call option,RAMDAC_GENERIC,HAS_IOMEM)
$(call option,RAMDAC_EMU,DEBUG_FS CONFIGFS_FS CRC32)
$(call option,RAMDAC_KUNIT_TEST,KUNIT RAMDAC_EMU)

endif

obj-$(CONFIG_RAMDAC) += drivers/core/ drivers/chips/
obj-$(CONFIG_RAMDAC) += drivers/drm/ drivers/fbdev/
obj-$(CONFIG_RAMDAC) += drivers/boards/ drivers/emu/
obj-$(CONFIG_RAMDAC) += kunit/
obj-$(if $(RAMDAC_GUEST),m) += tools/vm/modules/
