# SPDX-License-Identifier: GPL-2.0-only OR MIT
# libramdac-model: the files of drivers/models, and what only a host has.

include host.mk

LIB := $(OUT)/lib
OBJ := $(LIB)/obj
LIBDIR ?= $(PREFIX)/lib
SHARE := $(PREFIX)/share/ramdac-model
VERSION := $(shell cut -s -d '"' -f 2 $(TOP)/include/ramdac/version.h)
# The number goes up when a structure or a function of the header changes.
SONAME := libramdac-model.so.1

# Calls within the library are not to be overridden, so the compiler may still inline them.
flags := $(host_flags) -I. -I$(OBJ) -I$(TOP)/include -fPIC -fno-semantic-interposition \
	$(CPPFLAGS) $(CFLAGS) -fno-lto
models := $(filter-out %.mod.c,$(wildcard $(TOP)/drivers/models/*.c))
objects := $(patsubst %.c,$(OBJ)/%.o,$(notdir $(models)) $(wildcard *.c))
stand_ins := $(call stand_ins_for,$(models) $(TOP)/drivers/models/*.h)
vpath %.c $(TOP)/drivers/models

.PHONY: all install uninstall FORCE
all: $(addprefix $(LIB)/,libramdac-model.a libramdac-model.so ramdac-model.h)

$(OBJ)/%.o: %.c $(OBJ)/flags | $(stand_ins)
	$(CC) $(flags) $(kernel_flags) -MMD -MP -c -o $@ $<

binutil = $(shell $(CC) -print-prog-name=$1)

# What the files share among themselves is named model_*. The static library renames those, so
# that it takes no name from its user. Making them local would break calls on MIPS.
$(LIB)/libramdac-model.a: $(objects)
	$(call binutil,nm) -g --defined-only $^ | \
		sed -n 's/.* \(model_\(.*\)\)/\1 ramdac_model__\2/p' >$(OBJ)/renames
	rm -f $(OBJ)/plain.a
	$(call binutil,ar) rcs $(OBJ)/plain.a $^
	$(call binutil,objcopy) --redefine-syms=$(OBJ)/renames $(OBJ)/plain.a $@

$(LIB)/libramdac-model.so: $(objects) exports.map
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),--version-script=exports.map \
		-o $(LIB)/$(SONAME) $(objects)
	ln -sf $(SONAME) $@

$(LIB)/ramdac-model.h: $(TOP)/drivers/models/model.h | $(OBJ)/flags
	cp $< $@

$(stand_ins):
	@mkdir -p $(@D)
	@touch $@

# Rebuilds everything when the compiler or its flags change.
$(OBJ)/flags: FORCE
	@mkdir -p $(@D)
	@echo '$(CC) $(flags)' | cmp -s - $@ || echo '$(CC) $(flags)' >$@

pc := $(DESTDIR)$(LIBDIR)/pkgconfig/ramdac-model.pc

install: all
	install -CD -m 644 -t $(DESTDIR)$(PREFIX)/include $(LIB)/ramdac-model.h
	install -CD -m 644 -t $(DESTDIR)$(LIBDIR) $(LIB)/libramdac-model.a $(LIB)/$(SONAME)
	ln -sf $(SONAME) $(DESTDIR)$(LIBDIR)/libramdac-model.so
	install -CD -m 644 -t $(DESTDIR)$(SHARE)/verilog ../verilog/*.sv
	install -CD -m 644 -t $(DESTDIR)$(SHARE)/example ../verilog/example/Makefile \
		../verilog/example/*.*
	install -CD -m 644 -t $(DESTDIR)$(SHARE)/example/data ../verilog/example/data/*
	sed -e '/^#/d; s|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|' \
		-e 's|@LIBDIR@|$(patsubst $(PREFIX)/%,$${prefix}/%,$(LIBDIR))|' ramdac-model.pc.in | \
		install -CD -m 644 /dev/stdin $(pc)

uninstall:
	rm -f $(DESTDIR)$(PREFIX)/include/ramdac-model.h $(DESTDIR)$(LIBDIR)/libramdac-model.* $(pc)
	rm -rf $(DESTDIR)$(SHARE)

-include $(wildcard $(OBJ)/*.d)
