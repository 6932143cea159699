#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# For tools/vm/run: shows modetest's C8 pattern and compares every pixel, then changes the mode
# with fbset. It uses nothing from the checkout, so that it can judge installed modules too.
set -eu

WIDTH=640 HEIGHT=480 tries=0

fail() {
	echo "smoke test: $*"
	exit 1
}

# rows COUNT FUNCTION: COUNT lines, for which FUNCTION X sets $rgb.
rows() {
	local line='' x

	for ((x = 0; x < WIDTH; x++)); do
		$2 $x
		line+="\\x${rgb:0:2}\\x${rgb:2:2}\\x${rgb:4:2}"
	done
	for ((x = 0; x < $1; x++)); do
		printf %b "$line"
	done
}

# The SMPTE color bars, in libdrm's proportions.
top=(c0c0c0 c0c000 00c0c0 00c000 c000c0 c00000 0000c0)
middle=(0000c0 131313 c000c0 131313 00c0c0 131313 c0c0c0)
bottom=(00214c ffffff 32006a 131313 090909 131313 1d1d1d 131313)

top_color() { rgb=${top[$1 * 7 / WIDTH]}; }
middle_color() { rgb=${middle[$1 * 7 / WIDTH]}; }
bottom_color() {
	local wide=$((WIDTH * 5 / 7))

	rgb=${bottom[$1 < wide ? $1 * 4 / wide : $1 < WIDTH * 6 / 7 ? 4 + ($1 - wide) * 3 / (WIDTH / 7) : 7]}
}

{
	printf 'P6\n%d %d\n255\n' $WIDTH $HEIGHT
	rows $((HEIGHT * 6 / 9)) top_color
	rows $((HEIGHT * 7 / 9 - HEIGHT * 6 / 9)) middle_color
	rows $((HEIGHT - HEIGHT * 7 / 9)) bottom_color
} >/tmp/expected.ppm

keeps_rules() {
	local violations

	violations=$(cat /sys/kernel/debug/ramdac/*/violations) || fail "the board has no log of rules"
	[ -z "$violations" ] || fail "a datasheet rule is broken: $violations"
}

unload() {
	keeps_rules
	modprobe -r ramdac-emu "ramdac-$1"
}

modprobe ramdac-emu chip=bt459 frontend=drm
connector=$(modetest -M ramdac -c | awk '$3 == "connected" { print $1 }')
# modetest holds its mode until its input ends.
coproc modetest -M ramdac -s "$connector:${WIDTH}x$HEIGHT@C8" >&2
# Not "cmp -s", which goes by the size of 0 that debugfs gives.
until cmp /tmp/expected.ppm /sys/kernel/debug/ramdac/*/frame.ppm >/dev/null; do
	[ $((++tries)) -lt 100 ] || fail "modetest's picture is wrong"
	sleep 0.2
done
echo >&"${COPROC[1]}"
wait
unload drm

modprobe ramdac-emu chip=bt459 frontend=fbdev
fbset 800x600-60
[ "$(head -n 2 /sys/kernel/debug/ramdac/*/frame.ppm | tail -n 1)" = "800 600" ] ||
	fail "fbset did not change the picture"
unload fbdev
