# SPDX-License-Identifier: GPL-2.0-only
# Test programs made of ramdacctl's objects. Run make in tools/ramdacctl, with -f this file.

include Makefile

$(OUT)/ramdacctl-fuzz: $(OBJ)/tools/tests/ramdacctl/fuzz.o $(filter-out %/main.o,$(objects)) \
		$(kernel_objects) $(models)
	$(link) -fsanitize=fuzzer

$(OUT)/ramdacctl-parse: $(addprefix $(OBJ)/,tools/tests/ramdacctl/parse.o text.o \
		palette-file.o cursor-file.o png-file.o cursor-reduce.o drivers/drm/reduce.o)
	$(link)
