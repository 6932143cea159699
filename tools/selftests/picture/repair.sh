# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Firmware draws without telling the driver, and a switch of terminals repairs the picture.
# chips: bt458

# frame_sum: a checksum of what the monitor shows.
frame_sum() {
	cksum <"$(board_dir)/frame.ppm"
}

shows() {
	[ "$(frame_sum)" = "$1" ]
}

is_still() {
	local before

	before=$(frame_sum)
	sleep 0.2
	shows "$before"
}

for setup in 'drm 8' 'fbdev 8' 'fbdev 32'; do
	load_board "${setup% *}" vram_size=256k "$SMALL_MODE"
	busybox chvt 1
	[ "${setup#* }" = 8 ] || fbset -a -depth 32
	for terminal in 2 1; do
		printf '\ec\e[?25l\e[33mterminal %d\n' $terminal >/dev/tty$terminal
	done
	wait_for is_still
	right=$(frame_sum)

	yes firmware | head -c 256k >"$(board_dir)/firmware_vram"
	check_fails "$setup: firmware has drawn" shows "$right"
	busybox chvt 2
	busybox chvt 1
	WAIT=5 check "$setup: the picture is repaired" wait_for shows "$right"
	unload_board
done
