# SPDX-License-Identifier: GPL-2.0-only
# "make help" lists the targets. The kernel's build reads Kbuild, not this file.

SCRIPTS := tools/scripts

# Only a kernel that the user names says what machine ramdacctl is for.
TARGET_KDIR := $(if $(KDIR),$(abspath $(KDIR)))
KDIR ?= $(firstword $(wildcard /lib/modules/$(shell uname -r)/build) \
	$(shell ls -dvr /lib/modules/*/build 2>/dev/null))
KBUILD = $(MAKE) -C $(or $(KDIR),$(error No kernel headers found. Install them, or set KDIR)) \
	M=$(CURDIR)

SETUP := $(SCRIPTS)/setup

PREFIX ?= /usr/local
DOCDIR ?= $(PREFIX)/share/doc/ramdac
override DESTDIR := $(abspath $(DESTDIR))
MODULE_DIR := updates/ramdac
RELEASE = $(shell cut -d '"' -f 2 $(KDIR)/include/generated/utsrelease.h)
# A distribution's headers ask for signed modules, and come without the key.
SIGNING_KEY = $(shell cd $(KDIR) && \
	ls $$(sed -n 's/^CONFIG_MODULE_SIG_KEY="\(.*\)"/\1/p' .config) 2>/dev/null)
DEPMOD = $(if $(DESTDIR),,PATH="$$PATH:/sbin" depmod $(RELEASE))
TOOL = -C tools/ramdacctl TARGET_KDIR=$(TARGET_KDIR) DESTDIR=$(DESTDIR) PREFIX=$(PREFIX)
LIBRARY = -C tools/libmodel DESTDIR=$(DESTDIR) PREFIX=$(PREFIX)
SYSTEM = -C tools/system DESTDIR=$(DESTDIR) DOCDIR=$(DOCDIR)

.PHONY: $(shell sed -n 's/^\([a-z][a-z-]*\):\( .*\)\?$$/\1/p' Makefile) compile_commands.json

modules: ## build the modules against KDIR [ARCH= CROSS_COMPILE=]
# A distribution's headers would ignore both. With LLVM, ARCH alone chooses the target.
ifeq ($(LLVM),)
	@$(if $(ARCH)$(CROSS_COMPILE),$(SCRIPTS)/check-target modules '$(ARCH)' '$(KDIR)' $(CROSS_COMPILE)gcc)
endif
	+$(KBUILD) modules

tools: ## build build/ramdacctl [WITH_DRM=0] [WITH_PNG=0] [CROSS_COMPILE=]
	@$(MAKE) $(TOOL) -s

lib: ## build libramdac-model, the chip models as a library, into build/lib/ [CROSS_COMPILE=]
	@$(MAKE) $(LIBRARY) -s

demo: ## leave pictures in build/demo/ [CHIP=bt459] [BOARD=cgthree|tcx|s24|pmag-ba|newport] [SIM=verilator]
	@tools/demo/run $(if $(SIM),--sim '$(SIM)',$(if $(BOARD),--board '$(BOARD)',$(CHIP)))

desktop: ## run Xorg on an emulated board, and leave a picture in build/demo/ [BOARD=cgthree]
	@tools/demo/desktop $(or $(BOARD),cgthree)

test: ## run what CI runs [PARTS='lint kunit']
	@$(SETUP) test
	@tools/tests/run-tests test $(PARTS)

test-all: ## run the whole matrix of chips, kernels and architectures
	@$(SETUP) test-all
	@tools/tests/run-tests all $(PARTS)

stress: ## run the long fault and stress tests on the debug kernel [SEED=1] [PARTS=]
	@$(SETUP) test
	@seed=$(or $(SEED),$$(date +%s)); echo "seed $$seed"; \
		STRESS=long SEED=$$seed tools/tests/run-tests stress $(PARTS)

lint: ## run checkpatch, shellcheck, Verilator, kernel-doc, sparse and W=1
	@$(SETUP) lint
	@$(SCRIPTS)/lint

kunit: ## run the KUnit suites under User-Mode Linux [FILTER='ramdac-bt459*']
	@$(SETUP) kunit
	@$(SCRIPTS)/kunit '$(FILTER)'

selftest: ## run the selftests in a guest [FILTER='drm/*'] [CHIPS='bt459 bt445'] [KERNEL=debug]
	@$(SETUP) selftest
	@tools/selftests/run $(if $(KERNEL),--kernel $(KERNEL)) $(if $(CHIPS),--chips '$(CHIPS)') \
		$(foreach pattern,$(FILTER),'$(pattern)')

igt: ## run IGT's KMS tests in a guest [CHIP=bt445] [PROGRAMS='kms_flip kms_lease']
	@$(SETUP) igt
	@tools/tests/igt/run $(or $(CHIP),bt445) $(PROGRAMS)

bench: ## print bus cycles, speed ratios and picture errors, as measured now
	@$(SETUP) bench
	@status=0; for bench in tools/bench/[0-9]*; do $$bench || status=1; echo; done; exit $$status

coverage: ## show KUnit's line coverage of the core and the chips; fail under 95 %
	@$(SETUP) kunit
	@$(SCRIPTS)/coverage

# What tools/vm/run puts on the guest's path.
guest-programs: tools
	@$(MAKE) -C tools/selftests

docs: ## build the manual into build/docs/
	@$(SETUP) docs
	@$(SCRIPTS)/docs

compile_commands.json: modules ## describe the build against KDIR, for clangd
	@$(SETUP) source
	$$($(SCRIPTS)/kernel source)/scripts/clang-tools/gen_compile_commands.py -d $(KDIR) -o $@ \
		$(CURDIR)/drivers $(CURDIR)/kunit

link: ## link this tree into the kernel source at KSRC, as drivers/gpu/ramdac
	@$(SCRIPTS)/link-into-kernel $(or $(KSRC),$(error Set KSRC to a kernel source tree))

deb: ## build the DKMS, tools and library packages into build/deb/
	@$(SETUP) deb
	@$(SCRIPTS)/deb

# The tool first: if it is refused, nothing has been installed.
install: install-tools install-modules install-manual ## install the modules, ramdacctl and the manual [DESTDIR=] [PREFIX=]

install-modules: modules install-hooks
	+$(KBUILD) INSTALL_MOD_PATH=$(DESTDIR) INSTALL_MOD_DIR=$(MODULE_DIR) DEPMOD=true \
		$(if $(SIGNING_KEY),,CONFIG_MODULE_SIG_ALL=) modules_install
	$(DEPMOD)

install-hooks:
	$(MAKE) $(SYSTEM) install

# As text, so that installing needs neither Sphinx nor a kernel's source.
install-manual:
	install -D -m 644 -t $(DESTDIR)$(DOCDIR) README.md CHANGELOG.md
	cp -r Documentation $(DESTDIR)$(DOCDIR)/

install-tools: tools
	$(MAKE) $(TOOL) install

install-lib: lib ## install the library and the Verilog modules [DESTDIR=] [PREFIX=] [LIBDIR=]
	$(MAKE) $(LIBRARY) install

uninstall: ## remove what install and install-lib put there
	$(MAKE) $(LIBRARY) uninstall
	$(MAKE) $(TOOL) uninstall
	$(MAKE) $(SYSTEM) uninstall
	rm -rf $(addprefix $(DESTDIR)$(DOCDIR)/,README.md CHANGELOG.md Documentation)
ifneq ($(KDIR),)
	rm -rf $(DESTDIR)/lib/modules/$(RELEASE)/$(MODULE_DIR)
	$(DEPMOD)
endif

clean: ## remove what was built here; the cache of kernels stays
	rm -rf build compile_commands.json Module.symvers modules.order
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '.*.cmd' \
		-o -name '*.mod' -o -name '*.mod.c' \) -exec rm {} +

help: ## show this list
	@awk -F ':.*## ' '/^[a-z][^ ]*:.*## / { printf "%-22s %s\n", $$1, $$2 }' Makefile
