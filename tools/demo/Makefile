# SPDX-License-Identifier: GPL-2.0-only

../../build/demo-arrow: demo-arrow.c
	@mkdir -p $(@D)
	$(CC) -O2 -Wall -Wextra $(WERROR) -o $@ $< $$(pkg-config --cflags --libs libdrm)
