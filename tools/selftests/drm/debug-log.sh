# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# No setting of drm.debug causes a warning.
# chips: bt459
# kernel: uml

dmesg -C
echo 0x3ff >/sys/module/drm/parameters/debug
load_board drm "$SMALL_MODE"
modetest -M ramdac -c >/dev/null
modetest -M ramdac -s VGA-1:320x240 -C </dev/null >/dev/null
check_equal "a client sets a mode" set "$(kms-try-mode 25175 320 656 752 800 240 490 492 525)"
check_equal "and is refused one" "Invalid argument" "$(kms-try-mode 900000 320 656 752 800 240 490 492 525)"
echo 4 >/sys/class/graphics/fb0/blank
echo 0 >/sys/class/graphics/fb0/blank
timeout 1 cat /sys/kernel/debug/dri/0/crtc-0/crc/data >/dev/null
unload_board
echo 0 >/sys/module/drm/parameters/debug
check_fails "the log has no warning" grep -q WARNING <(dmesg)
