#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: owner-guest.sh splash | desktop VERSION
# The guest's half of tools/tests/owner. systemd runs "splash" before it ends plymouth.
# shellcheck source=tools/lib/tap.sh
. /opt/test/tap.sh

board=/sys/kernel/debug/ramdac/ramdac-emu.0

# await COMMAND...
await() {
	for _ in {1..60}; do
		! "$@" || return 0
		sleep 0.5
	done
	return 1
}

# shows NAME CONDITION: saves the picture, and judges the mean r, g and b of its last 1024 pixels.
shows() {
	cat $board/frame.ppm >"/mnt/$1.ppm"
	tail -c 3072 "/mnt/$1.ppm" | od -An -v -tu1 -w3 |
		awk "{ r += \$1 / 1024; g += \$2 / 1024; b += \$3 / 1024 } END { exit !($2) }"
}

# The picture has a dark background and some light text.
shows_text() {
	shows login 'r + g + b == 0' && [ "$(tr -d '\0' </mnt/login.ppm | wc -c)" -gt 1000 ]
}

splash() {
	local program

	program=/proc/$(cat /run/plymouth/pid)/exe
	check "plymouth has run since the initramfs" test -e "$program" -a ! "$program" -ef /usr/sbin/plymouthd
	check "plymouth shows its theme, which is dark gray at the bottom" \
		await shows plymouth 'r > 30 && r < 80 && r == g && r == b'
}

desktop() {
	local module

	for module in core drm emu; do
		check_equal "ramdac-$module is the new one" "$1" "$(cat /sys/module/ramdac_$module/version)"
	done
	check_match "the board has its parameters" ^1152x900 "$(cat /sys/class/ramdac/*/mode)"
	check "a login prompt follows" await grep -q login: /dev/vcs1
	check "and the monitor shows it" await shows_text
	check_equal "the rule's setting holds" 0 "$(cat /sys/class/ramdac/*/dither)"
	check "by-path names the board" test -e /dev/dri/by-path/platform-ramdac-drm.ramdac-emu.0-card

	# Without a Mesa driver to load, Xorg starts in a fraction of the time.
	LIBGL_DRIVERS_PATH=/none Xorg :0 vt2 -noreset -extension GLX -displayfd 3 3>/run/ready \
		-logfile /mnt/Xorg.log 2>/dev/null &
	check "Xorg starts" await test -s /run/ready
	DISPLAY=:0 xsetroot -solid '#ff0000'
	check "Xorg shows its desktop" await shows xorg 'r == 255 && g + b == 0'
	loginctl attach seat1 /sys/class/drm/card0
	check "the board can be a seat of its own" await loginctl show-seat seat1 -p Id
	check_equal "no datasheet rule was broken" "" "$(cat $board/violations)"
	finish && ! grep -q '^not ok' /mnt/results && touch /mnt/passed
}

mountpoint -q /mnt || mount -t 9p -o trans=virtio,msize=512000 out /mnt
"$@" >>/mnt/results 2>&1
