# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# GAMMA_LUT is the palette, and the console keeps its own.

# shellcheck source=tools/selftests/drm/lib/console.sh
. "$TOP/tools/selftests/drm/lib/console.sh"

load_board drm
write_console_colors
run kms-expect console "at first"
check_equal "the console has 8 bits a pixel" 8 "$(</sys/class/graphics/fb0/bits_per_pixel)"
if [ "$CHIP" = bt459 ]; then
	run kms-console
	run kms-expect console "after a night light"
fi
run kms-palette
run kms-expect console "after a client"

# DRM's console takes any timings and changes nothing, hence the native front end.
mode=$(cat /sys/class/ramdac/*/mode)
fbset 800x600-60 2>/dev/null
check_equal "fbset leaves the mode as it was" "$mode" "$(cat /sys/class/ramdac/*/mode)"

unload_board
load_board drm
write_console_colors
run kms-lose-master
run kms-expect console "and not the ramp of a client that lost master"
