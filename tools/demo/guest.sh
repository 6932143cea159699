#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: guest.sh CHIP
# The guest's half of "make demo".
set -eu
CHIP=$1
# shellcheck source=tools/selftests/lib/selftest.sh
. "$TOP/tools/selftests/lib/selftest.sh"

holds_still() {
	cp "$(board_dir)/frame.ppm" /tmp/frame.ppm
	sleep 0.3
	cmp "$(board_dir)/frame.ppm" /tmp/frame.ppm >/dev/null
}

# photograph NAME
photograph() {
	wait_for holds_still || bail "the picture keeps changing"
	cat /tmp/frame.ppm >"/out/$CHIP-$1.ppm"
}

# state_has REGEX
state_has() {
	grep -qs "$1" /sys/kernel/debug/dri/0/state
}

has_no_master() {
	awk '$4 == "y" { exit 1 }' /sys/kernel/debug/dri/0/clients
}

echo "+ modprobe ramdac-emu chip=$CHIP frontend=drm"
load_board drm
resources=$(modetest -M ramdac)
connector=$(awk '$3 == "connected" { print $1 }' <<<"$resources")

# modetest holds the mode until it reads a line, and -d lets another program add a cursor.
echo "+ modetest -M ramdac -d -s $connector:640x480@C8"
coproc modetest -M ramdac -d -s "$connector:640x480@C8" >/dev/null
wait_for state_has 'allocated by = modetest' || bail "modetest sets no mode"
wait_for has_no_master
photograph modetest

if [[ $resources == *AR24* ]]; then
	echo "+ demo-arrow"
	"$TOP/build/demo-arrow" &
	wait_for state_has format=AR24 || bail "the cursor does not appear"
	photograph cursor
	kill $!
else
	echo "A board with the $CHIP has no hardware cursor."
fi
echo >&"${COPROC[1]}"
wait
unload_board >/dev/null

echo "+ modprobe ramdac-emu chip=$CHIP frontend=fbdev"
load_board fbdev
echo "+ fbset 800x600-60"
fbset 800x600-60
{
	printf '\ec\e[?25l# fbset 800x600-60\n# fbset -i\n'
	fbset -i
	printf '\e[4%dm        ' {0..7}
	printf '\e[m\n'
} >/dev/tty1
photograph console
unload_board >/dev/null
[ "$failures" -eq 0 ]
