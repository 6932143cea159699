# SPDX-License-Identifier: GPL-2.0-only
# AREA/NAME.c becomes build/selftests/NAME, which is on the guest's path. Code in
# lib/ and AREA/lib/ is there for all of them.

OUT := ../../build/selftests

CFLAGS ?= -O2 -g
override CFLAGS += -Wall -Wextra -Werror -D_GNU_SOURCE -pthread -MMD -MP -Ilib -I../lib \
	$(shell pkg-config --cflags libdrm)
LDLIBS := $(shell pkg-config --libs libdrm) -lm

library := $(patsubst %.c,$(OUT)/obj/%.o,$(wildcard lib/*.c */lib/*.c) lib/sun-requests.c)
sources := $(filter-out lib/%,$(wildcard */*.c))
program = $(OUT)/$(basename $(notdir $1))

all: $(foreach source,$(sources),$(call program,$(source))) bare-ramdacctl

# For the tests of what ramdacctl does without its libraries.
.PHONY: bare-ramdacctl
bare-ramdacctl:
	$(MAKE) -C ../ramdacctl OUT=$(abspath $(OUT))/bare WITH_DRM=0 WITH_PNG=0 CFLAGS=-O0

$(foreach source,$(sources),$(eval $(call program,$(source)): $(OUT)/obj/$(source:.c=.o)))

# An area's own lib/ comes first, so that two areas may use the same name.
$(foreach source,$(sources),$(call program,$(source))): $(OUT)/obj/lib.a
	$(CC) $(CFLAGS) -o $@ $(filter %.o,$^) $(filter $(dir $(filter %.o,$^))%,$(library)) $< $(LDLIBS)

$(OUT)/obj/lib.a: $(library)
	rm -f $@
	$(AR) rcsP --thin $@ $^

vpath lib/%.c ..

# For <asm/fbio.h>, which only sparc has.
$(OUT)/obj/lib/sun-requests.o: override CFLAGS += -idirafter /usr/sparc64-linux-gnu/include

$(OUT)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

-include $(wildcard $(OUT)/obj/*/*.d $(OUT)/obj/*/lib/*.d)
