# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The self-test of a healthy board, whatever the picture does meanwhile.
# chips: bt459 bt445

selftest=/sys/class/ramdac/ramdac-emu.0/selftest

# test_while DESCRIPTION COMMAND...
test_while() {
	while :; do
		"${@:2}"
		sleep 0.05
	done &
	check "$1: the board passes" eval "echo 1 >$selftest"
	kill $!
	wait $!
	check_match "$1: with its pixel port" '^pixel port: ok' "$(<$selftest)"
}

pan() {
	echo "0,$((RANDOM % 2000))" >/sys/class/graphics/fb0/pan
}

scroll() {
	echo $RANDOM >/dev/tty1
}

# The test writes 0x55, 0xaa and 0x0f to these bytes, and must not take ours for its own.
draw_and_look() {
	local value=$((RANDOM % 2 ? 0x55 : 0xaa)) found

	# shellcheck disable=SC2059
	printf "$(printf '\\%o' $value{,,,,,,,})" >/dev/fb0
	sleep 0.1
	found=$(od -An -tu1 -N8 /dev/fb0 | xargs -n1 | sort -u)
	[ "$found" = $value ] || echo "$found" >>undone
}

load_board fbdev vram_size=1M "$SMALL_MODE"
fbset -vyres 2400
test_while "under a pan" pan
test_while "under a console that scrolls" scroll
printf '\033c' >/dev/tty1
: >undone
test_while "under a program that draws" draw_and_look
check_equal "none of whose drawing is undone" "" "$(<undone)"
unload_board

load_board drm "$SMALL_MODE"
test_while "under KMS" scroll
