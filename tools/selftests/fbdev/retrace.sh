# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Every wait for the retrace has a timeout.

load_board fbdev
run fb-retrace
check_no_violations
echo 0 >"$(board_dir)/retrace"
printf '\033]P1123456' >/dev/tty1
check "the board unloads with a color waiting and no retrace" timeout 60 rmmod ramdac-emu
printf '\033]R' >/dev/tty1

load_board fbdev interrupt=0
fbset 640x480-60
run fb-check pattern "a board without an interrupt gets its colors too"
