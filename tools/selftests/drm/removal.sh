# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Nothing that a program has done or is doing holds up the removal of a board.
# chips: bt459
# kernel: stock debug
# timeout: 120

crc=/sys/kernel/debug/dri/0/crtc-0/crc

load_board drm
check "a program draws through a mapping of the console" kms-map-console
check "the board can then be removed" rmmod ramdac_emu
unload_board

# A busy host can keep the reader more frames behind than DRM has entries for.
expect-warning 'Overflow of CRC buffer'

for retrace in 1 0; do
	# A newer kernel's console waits for a vblank before it draws, and warns if none comes.
	[ $retrace = 1 ] || expect-warning drm_crtc_wait_one_vblank
	load_board drm hfreq_max=32000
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
