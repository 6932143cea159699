# SPDX-License-Identifier: GPL-2.0-only OR MIT
# How the library and ramdacctl compile, the kernel's files included. Each has its own shim.h.

TOP := ../..
OUT ?= $(TOP)/build
PREFIX ?= /usr/local
ifneq ($(CROSS_COMPILE),)
CC = $(CROSS_COMPILE)gcc
endif

# The warnings that the kernel's own build turns off are off here too. Only the tests set
# WERROR, so that a newer compiler's warning does not stop a user.
CFLAGS ?= -O2 -g
host_flags := -std=gnu11 -Wall -Wextra $(WERROR) -Wno-unused-parameter \
	-Wno-missing-field-initializers -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-I$(TOP)/drivers/models
kernel_flags := -Wno-sign-compare -fno-strict-aliasing -fwrapv -include shim.h \
	$(foreach macro,EXPORT_SYMBOL_GPL EXPORT_SYMBOL_RAMDAC_INTERNAL MODULE_DESCRIPTION \
		MODULE_LICENSE MODULE_VERSION,'-D$(macro)(...)=')

# $(call stand_ins_for,FILES): an empty file in $(OBJ) for each kernel header that they include,
# except for those that the host has.
stand_ins_for = $(addprefix $(OBJ)/,$(filter-out $(addprefix linux/,types.h errno.h limits.h stddef.h), \
	$(sort $(shell sed -n 's/^.include <\(\(linux\|video\).*\)>/\1/p' $1))))
