#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: desktop-guest.sh SETTING...
# The guest's half of "make desktop".
set -eu
# Without a Mesa driver to load, Xorg starts in a fraction of the time.
export DISPLAY=:0 LIBGL_DRIVERS_PATH=/none

# await COMMAND...
await() {
	for _ in {1..600}; do
		! "$@" || return 0
		sleep 0.3
	done
	echo "gave up waiting for: $*"
	exit 1
}

holds_still() {
	cat /sys/kernel/debug/ramdac/*/frame.ppm >/out/desktop.ppm
	sleep 1
	grep -q '^improving 0' /sys/kernel/debug/ramdac/*/picture &&
		cmp /sys/kernel/debug/ramdac/*/frame.ppm /out/desktop.ppm >/dev/null
}

echo "+ modprobe ramdac-emu $*"
modprobe ramdac-emu "$@"
echo "+ Xorg :0 vt2 -retro"
/usr/lib/xorg/Xorg :0 vt2 -retro -noreset -extension GLX -displayfd 3 3>/tmp/ready \
	-logfile /out/Xorg.log 2>/dev/null &
await test -s /tmp/ready
xsetroot -solid '#3060c0' -cursor_name left_ptr
xterm -geometry 100x30+20+20 -e sh -c 'ramdacctl list; ramdacctl info; touch /tmp/shown; sleep 600' &
await test -e /tmp/shown
await holds_still
