# SPDX-License-Identifier: GPL-2.0-only
# "make help" lists the targets. The kernel's build reads Kbuild, not this file.

SCRIPTS := tools/scripts

KDIR ?= $(firstword $(wildcard /lib/modules/$(shell uname -r)/build) \
	$(shell ls -dvr /lib/modules/*/build 2>/dev/null))
KBUILD = $(MAKE) -C $(or $(KDIR),$(error No kernel headers found. Install them, or set KDIR)) \
	M=$(CURDIR)

.PHONY: modules link kunit selftest guest-programs clean help

modules: ## build the modules against KDIR
	+$(KBUILD) modules

link: ## link this tree into the kernel source at KSRC, as drivers/gpu/ramdac
	@$(SCRIPTS)/link-into-kernel $(or $(KSRC),$(error Set KSRC to a kernel source tree))

kunit: ## run the KUnit suites under User-Mode Linux [FILTER='ramdac-bt459*']
	@$(SCRIPTS)/kunit '$(FILTER)'

selftest: ## run the selftests in a guest [FILTER='drm/*'] [CHIPS='bt459 bt445'] [KERNEL=debug]
	@tools/selftests/run $(if $(KERNEL),--kernel $(KERNEL)) $(if $(CHIPS),--chips '$(CHIPS)') \
		$(foreach pattern,$(FILTER),'$(pattern)')

# What tools/vm/run puts on the guest's path.
guest-programs: $(if $(wildcard tools/ramdacctl/Makefile),tools)
	@$(MAKE) -C tools/selftests

clean: ## remove what was built here; the cache of kernels stays
	rm -rf build compile_commands.json Module.symvers modules.order
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '.*.cmd' \
		-o -name '*.mod' -o -name '*.mod.c' \) -exec rm {} +

help: ## show this list
	@awk -F ':.*## ' '/^[a-z][^ ]*:.*## / { printf "%-22s %s\n", $$1, $$2 }' Makefile
