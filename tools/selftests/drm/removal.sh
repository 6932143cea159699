# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Nothing that a program has done or is doing holds up the removal of a board.
# chips: bt459
# kernel: stock uml
# timeout: 120

crc=/sys/kernel/debug/dri/0/crtc-0/crc

load_board drm
check "a program draws through a mapping of the console" kms-map-console
check "the board can then be removed" rmmod ramdac_emu
unload_board

for retrace in 1 0; do
	load_board drm "$SMALL_MODE"
	exec 3<$crc/data
	cat <&3 >crcs 2>/dev/null &
	check "CRCs are being read" wait_for test -s crcs
	echo $retrace >"$(board_dir)/retrace"
	check "the board is removed under the reader, with retrace=$retrace" rmmod ramdac_emu
	wait $!
	check_fails "the open file holds the front end" rmmod ramdac_drm
	exec 3<&-
	check "and lets go of it" wait_for rmmod ramdac_drm
done

# Three seconds are 180 frames, and DRM has room for 127 entries.
load_board drm "$SMALL_MODE" crc_delay_ms=3000
check_equal "CRCs go on after a slow one" 20 "$(head -n 20 $crc/data | wc -l)"
unload_board

load_board drm "$SMALL_MODE"
: >crcs
while cat $crc/data >>crcs || [ -e $crc/data ]; do :; done 2>/dev/null &
wait_for test -s crcs
check "the board is removed under a reader that opens the file again" rmmod ramdac_emu
wait $!
check "which leaves no hold on the front end" wait_for rmmod ramdac_drm
