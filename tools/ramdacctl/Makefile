# SPDX-License-Identifier: GPL-2.0-only
# libdrm and libpng are used if they are there. WITH_DRM=0 or WITH_PNG=0 leaves one out.

include ../libmodel/host.mk

OBJ := $(OUT)/ramdacctl-obj
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config

have = $(shell $(PKG_CONFIG) --exists $1 2>/dev/null && echo 1)
WITH_DRM := $(call have,libdrm)
WITH_PNG := $(call have,libpng)
libraries := $(if $(filter 1,$(WITH_DRM)),libdrm) $(if $(filter 1,$(WITH_PNG)),libpng)
ask = $(if $(strip $(libraries)),$(shell $(PKG_CONFIG) $1 $(libraries)))

flags := $(host_flags) -I. -I$(OBJ) -I$(TOP)/include \
	$(if $(filter libdrm,$(libraries)),-DHAVE_DRM) $(if $(filter libpng,$(libraries)),-DHAVE_PNG) \
	$(call ask,--cflags) $(CPPFLAGS) $(CFLAGS)
link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(call ask,--libs)

# The kernel's files, whose includes all lead to shim.h.
kernel_sources := $(addprefix $(TOP)/drivers/,core/pll.c core/setting.c chips/bt445_pll.c \
	drm/reduce.c)
kernel_objects := $(patsubst $(TOP)/%.c,$(OBJ)/%.o,$(kernel_sources))
stand_ins := $(OBJ)/ramdac/compat.h $(call stand_ins_for,$(kernel_sources) \
	$(patsubst %,$(TOP)/include/ramdac/%.h,wiring member ramdac mode))
kernel_flags += -include shim-text.h

# The static library, so that the tool runs wherever it is copied to.
models := $(OBJ)/lib/libramdac-model.a

objects := $(patsubst %.c,$(OBJ)/%.o,$(wildcard *.c))

.PHONY: all install uninstall FORCE
all: $(OUT)/ramdacctl

$(OUT)/ramdacctl: $(objects) $(kernel_objects) $(models)
	$(link)

$(models): FORCE | $(OBJ)/flags
	$(MAKE) -C ../libmodel OUT=$(OBJ) $@

$(OBJ)/%.o: %.c $(OBJ)/flags | $(stand_ins)
	@mkdir -p $(@D)
	$(CC) $(flags) -MMD -MP -c -o $@ $<

$(OBJ)/%.o: $(TOP)/%.c $(OBJ)/flags | $(stand_ins)
	@mkdir -p $(@D)
	$(CC) $(flags) $(kernel_flags) -MMD -MP -c -o $@ $<

# The manual includes the same file.
$(OBJ)/checks.o: $(OBJ)/checks.inc
$(OBJ)/checks.inc: checks.rst
	@mkdir -p $(@D)
	sed 's/``//g; s/[\\"]/\\&/g; s/.*/"&",/' $< >$@

$(stand_ins):
	@mkdir -p $(@D)
	@touch $@

# Rebuilds everything when the compiler, its flags or the libraries change.
$(OBJ)/flags: FORCE
	@$(TOP)/tools/scripts/check-target tool '$(ARCH)' '$(TARGET_KDIR)' $(CC) $(CFLAGS)
	@mkdir -p $(@D)
	@echo '$(CC) $(flags)' | cmp -s - $@ || echo '$(CC) $(flags)' >$@

install: all
	install -D $(OUT)/ramdacctl $(DESTDIR)$(PREFIX)/bin/ramdacctl
	install -D -m 644 ramdacctl.1 $(DESTDIR)$(PREFIX)/share/man/man1/ramdacctl.1
	install -D -m 644 completion.sh $(DESTDIR)$(PREFIX)/share/bash-completion/completions/ramdacctl

uninstall:
	rm -f $(addprefix $(DESTDIR)$(PREFIX)/,bin/ramdacctl share/man/man1/ramdacctl.1 \
		share/bash-completion/completions/ramdacctl)

-include $(shell find $(OBJ) -name '*.d' 2>/dev/null)
