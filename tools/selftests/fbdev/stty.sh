# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The size of a terminal does not choose what the monitor has to follow.
# chips: bt458

mode() {
	cat /sys/class/ramdac/*/mode
}

has_size() {
	[ "$(stty -F /dev/tty1 size)" = "$1" ]
}

load_board fbdev mode0=25175000,640/16/96/48,480/10/2/33 mode1=32000000,640/24/40/144,480/9/3/28 \
	mode2=36000000,800/24/72/128,600/1/2/22
first=$(mode)
stty -F /dev/tty1 rows 25
check_equal "fewer rows leave the mode" "$first" "$(mode)"
check "and are taken" has_size "25 80"
stty -F /dev/tty1 rows 36
check_equal "so do more rows than the screen has" "$first" "$(mode)"
check "and the terminal goes back to its size" wait_for has_size "25 80"

grep 640x480p-7 /sys/class/graphics/fb0/modes >/sys/class/graphics/fb0/mode
check_match "a mode that is asked for is set" ' 32000000Hz' "$(mode)"
fbset -g 800 600 800 600 8 -t 27778 128 24 22 1 72 2
stty -F /dev/tty1 rows 25 cols 80
check_match "and it stays too" '^800x600' "$(mode)"
