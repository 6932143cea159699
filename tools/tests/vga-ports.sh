# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The generic board in I/O space, which KUnit cannot intercept. QEMU's VGA has a Bt478's four
# ports, and a pair of ports for the mode: a register's number, then its value.
# shellcheck source=tools/lib/tap.sh
. "$TOP/tools/lib/tap.sh"

# bar NUMBER: where the firmware put that window of the card.
bar() {
	local class

	class=$(grep -l 0x030000 /sys/bus/pci/devices/*/class)
	sed -n "$(($1 + 1))s/ .*//p" "${class%/*}/resource"
}

# The card also shows its mode registers in memory.
mode_register() {
	echo $(($(busybox devmem $(($(bar 2) + 0x500 + 2 * $1)) 16)))
}

# color INDEX: reads a color from the card, behind the driver's back.
color() {
	printf '%b' "\\x$(printf %02x "$1")" | dd of=/dev/port bs=1 seek=$((0x3c7)) status=none
	for _ in red green blue; do
		dd if=/dev/port bs=1 skip=$((0x3c9)) count=1 status=none
	done | od -An -tx1 | tr -d ' '
}

modprobe ramdac-generic chip=bt478 look_alike no_rs2 dac=io:0x3c6:4 dac_select_map=2,3,0,1 \
	"vram=$(bar 0):1M" control=io:0x1ce:4 control_width=2 control_write_only \
	mode0=40000000,800/40/128/88,600/1/4/23 \
	mode0_sequence=0:4,2:0,0:1,2:800,0:2,2:600,0:3,2:8,0:4,2:0x61 || bail "the module loads"

check_match "the chip's ports are reserved" '03c6-03c9 : ramdac-generic' "$(cat /proc/ioports)"
check_equal "the mode's writes arrive" "800 600 8" \
	"$(mode_register 1) $(mode_register 2) $(mode_register 3)"
printf '\033]P0123456\033]P7fedcba' >/dev/tty1
# This write returns once all that was asked for is in the chip.
echo 0xff >/sys/class/ramdac/ramdac-generic/read_mask
check_equal "the console's colors arrive" "123456 fedcba" "$(color 0) $(color 7)"
rmmod ramdac-generic
check_fails "the ports are given back" grep -q ramdac-generic /proc/ioports
finish
