# SPDX-License-Identifier: GPL-2.0-only
# libdrm and libpng are used if they are there. WITH_DRM=0 or WITH_PNG=0 leaves one out.

TOP := ../..
OUT ?= $(TOP)/build
OBJ := $(OUT)/ramdacctl-obj
PREFIX ?= /usr/local
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config
ifneq ($(CROSS_COMPILE),)
CC = $(CROSS_COMPILE)gcc
endif

have = $(shell $(PKG_CONFIG) --exists $1 2>/dev/null && echo 1)
WITH_DRM := $(call have,libdrm)
WITH_PNG := $(call have,libpng)
libraries := $(if $(filter 1,$(WITH_DRM)),libdrm) $(if $(filter 1,$(WITH_PNG)),libpng)
ask = $(if $(strip $(libraries)),$(shell $(PKG_CONFIG) $1 $(libraries)))

# The warnings that the kernel's own build turns off are off here too. Only the tests set
# WERROR, so that a newer compiler's warning does not stop a user.
CFLAGS ?= -O2 -g
flags := -std=gnu11 -Wall -Wextra $(WERROR) -Wno-unused-parameter -Wno-missing-field-initializers \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I. -I$(OBJ) -I$(TOP)/include -I$(TOP)/drivers/models \
	$(if $(filter libdrm,$(libraries)),-DHAVE_DRM) $(if $(filter libpng,$(libraries)),-DHAVE_PNG) \
	$(call ask,--cflags) $(CPPFLAGS) $(CFLAGS)
link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(call ask,--libs)

# The kernel's files, whose includes all lead to shim.h. The host has some of those headers.
host_headers := $(addprefix linux/,types.h errno.h limits.h stddef.h)
kernel_sources := $(addprefix $(TOP)/drivers/,core/pll.c core/setting.c chips/bt445_pll.c \
	drm/reduce.c) \
	$(filter-out %.mod.c,$(wildcard $(TOP)/drivers/models/*.c))
kernel_objects := $(patsubst $(TOP)/%.c,$(OBJ)/%.o,$(kernel_sources))
stand_ins := $(addprefix $(OBJ)/,$(filter-out $(host_headers),$(sort \
	$(shell sed -n 's/^.include <\(\(linux\|video\).*\)>/\1/p' $(kernel_sources) \
		$(TOP)/drivers/models/*.h \
		$(patsubst %,$(TOP)/include/ramdac/%.h,wiring member ramdac mode))) \
	ramdac/compat.h))
kernel_flags := -Wno-sign-compare -fno-strict-aliasing -include shim.h -include shim-text.h \
	$(foreach macro,EXPORT_SYMBOL_GPL EXPORT_SYMBOL_RAMDAC_INTERNAL MODULE_DESCRIPTION \
		MODULE_LICENSE MODULE_VERSION,'-D$(macro)(...)=')

objects := $(patsubst %.c,$(OBJ)/%.o,$(wildcard *.c))

.PHONY: all install uninstall FORCE
all: $(OUT)/ramdacctl

$(OUT)/ramdacctl: $(objects) $(kernel_objects)
	$(link)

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

uninstall:
	rm -f $(DESTDIR)$(PREFIX)/bin/ramdacctl $(DESTDIR)$(PREFIX)/share/man/man1/ramdacctl.1

-include $(shell find $(OBJ) -name '*.d' 2>/dev/null)
