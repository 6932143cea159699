# SPDX-License-Identifier: GPL-2.0-only
# Made of ramdacctl's objects. Run make in tools/ramdacctl, with -f this file.

include Makefile

$(OUT)/bench-models: $(OBJ)/tools/bench/models.o $(models)
	$(link)
