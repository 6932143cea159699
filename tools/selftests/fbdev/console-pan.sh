# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# With FRAMEBUFFER_CONSOLE_LEGACY_ACCELERATION, the console scrolls by panning.
# kernel: uml
# chips: bt459 bt445 bt468

load_board fbdev
check_equal "it starts with room to pan" yes \
	"$(IFS=, read -r _ lines </sys/class/graphics/fb0/virtual_size && ((lines > 768)) && echo yes)"
run fb-console pan
