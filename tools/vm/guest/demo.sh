#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: demo.sh CHIP
# The guest's half of "make demo".
set -eu
CHIP=$1
# shellcheck source=tools/selftests/lib/selftest.sh
. "$TOP/tools/selftests/lib/selftest.sh"

# photograph NAME: waits until the picture holds still.
photograph() {
	local file=/tmp/$CHIP-$1.ppm

	wait_for eval "cp $(board_dir)/frame.ppm $file && sleep 0.3 && cmp -s $(board_dir)/frame.ppm $file"
	mv "$file" /out/
}

# show NAME STATE ARGUMENT...: runs modetest until the driver's state has a line with STATE.
show() {
	echo "+ modetest -M ramdac ${*:3}"
	coproc modetest -M ramdac "${@:3}" >/dev/null
	wait_for grep -qs "$2" /sys/kernel/debug/dri/0/state || bail "modetest sets no mode"
	photograph "$1"
	echo >&"${COPROC[1]}"
	wait
}

echo "+ modprobe ramdac-emu chip=$CHIP frontend=drm"
load_board drm
resources=$(modetest -M ramdac)
connector=$(awk '$3 == "connected" { print $1 }' <<<"$resources")
crtc=$(awk '/^CRTCs:/ { getline; getline; print $1 }' <<<"$resources")
cursor=$(awk '/^[0-9]/ { id = $1 } /formats:.*AR24/ { print id }' <<<"$resources")

show modetest 'allocated by = modetest' -s "$connector:640x480@C8"
if [ -n "$cursor" ]; then
	show cursor 'format=AR24' -s "$connector:640x480@C8" -P "$cursor@$crtc:64x64+240+130@AR24" \
		-F smpte,tiles
else
	echo "A board with the $CHIP has no hardware cursor."
fi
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
finish
