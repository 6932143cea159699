#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# For tools/vm/run: runs the blocks of commands that the manual marks as tested, a page at a time,
# and starts Xorg with the manual's configuration for two heads.
# shellcheck source=tools/lib/tap.sh
. "$TOP/tools/lib/tap.sh"

# These commands hold their picture until a key is pressed.
ramdacctl() {
	if [[ $* =~ ^(pattern|cursor|palette\ cycle) ]]; then
		command ramdacctl "$@" --time 0.2
	else
		command ramdacctl "$@"
	fi
}

# modetest waits for a line, and when it flips, it does not notice the end of a file.
modetest() {
	{ sleep 1 && echo; } | command modetest "$@"
}
export -f ramdacctl modetest

run_page() {
	awk '/^   :class: tested$/ { on = 1; next } /^[^ ]/ { on = 0 } on' "$1" >/tmp/page.sh
	bash -ex /tmp/page.sh &>/tmp/page.log || { note "$(tail -n 8 /tmp/page.log)" && return 1; }
}

cd /tmp || exit
mapfile -t pages < <(grep -rl '^   :class: tested$' "$TOP/Documentation" | sort)
check "some pages have commands" test ${#pages[@]} -gt 0
for page in "${pages[@]}"; do
	check "the commands of ${page#"$TOP/"}" run_page "$page"
	echo 0 >/sys/module/drm/parameters/debug
	rmdir /sys/kernel/config/ramdac-emu/*/ 2>/dev/null
	rmmod ramdac-emu
done 2>/dev/null

# shows_red BOARD
shows_red() {
	for _ in {1..50}; do
		[ "$(tail -c 3 "/sys/kernel/debug/ramdac/$1/frame.ppm" | od -An -tx1)" != ' ff 00 00' ] || return 0
		sleep 0.2
	done
	return 1
}

/usr/lib/systemd/systemd-udevd --daemon 2>/dev/null
modprobe ramdac-emu frontend=drm
mkdir /sys/kernel/config/ramdac-emu/right
echo drm >/sys/kernel/config/ramdac-emu/right/frontend
echo 1 >/sys/kernel/config/ramdac-emu/right/live
udevadm settle
sed -n '/^Two heads/,/^Seats/s/^   //p' "$TOP/Documentation/daily-use.rst" >xorg.conf
mkfifo ready
# Without a Mesa driver to load, Xorg starts in a fraction of the time.
export DISPLAY=:0 LIBGL_DRIVERS_PATH=/none
/usr/lib/xorg/Xorg :0 vt2 -config /tmp/xorg.conf -noreset -extension GLX -displayfd 3 3>ready \
	-logfile /out/Xorg.log 2>/dev/null &
check "Xorg starts with two heads" read -r <ready
xsetroot -solid '#ff0000'
check "one desktop covers the left board" shows_red ramdac-emu.0
check "and the right one" shows_red ramdac-emu.1
finish
