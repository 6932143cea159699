# SPDX-License-Identifier: GPL-2.0-only
# Usage: make -s -f tools/scripts/list-modules.mk config=KERNEL-CONFIG
# Prints the modules that an out-of-tree build would make, for DKMS to know beforehand.

self := $(lastword $(MAKEFILE_LIST))
src := .
obj := $(src)
KBUILD_EXTMOD := .

.PHONY: list
list:

-include $(config)
include $(src)/Kbuild

list:
	@$(foreach module,$(sort $(filter %.o,$(obj-m))),echo $(patsubst ./%.o,%,$(src)/$(module));)
	@$(foreach dir,$(filter %/,$(obj-m) $(obj-y)),$(MAKE) -f $(self) src=$(src)/$(dir:/=) &&) true
