# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# An unknown chip or front end is refused, with a list of the valid ones.
# chips: bt459

# refused PARAMETER VALID...
refused() {
	local log name

	dmesg --clear
	check_fails "$1 is refused" modprobe ramdac-emu "$1"
	log=$(dmesg)
	for name in "${@:2}"; do
		check_match "the message offers $name" "\\<$name\\>" "$log"
	done
	check_fails "no board appears" board_dir
}

refused chip=bt999 bt445 bt451 bt457 bt457x3 bt458 bt459 bt459x3 bt468 bt468x3 bt478 bt481a
refused frontend=vga drm fbdev

load_board drm
check "a good load works afterwards" test -e /dev/dri/card0
