# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The Sun and generic board drivers, on plain memory, with each allocation of probe failing in
# turn. The runner then looks for leaks.
# kernel: debug
# long: yes
# chips: bt458
# timeout: 1800

# fail_each DRIVER: its device has the same name.
fail_each() {
	local driver=/sys/bus/platform/drivers/$1

	echo "$1" >"$driver/unbind" || bail "$1 has its board"
	run stress-probe "$(stress_size 7 1)" "$driver/bind" "$1" "$driver/unbind" "$1"
	echo "$1" >"$driver/bind"
	check "the next probe of $1 works" test -e "/sys/class/ramdac/$1"
}

note "seed $SEED"
for board in ramdac-cgthree ramdac-cgsix; do
	modprobe $board frontend=none
	modprobe sun-slot driver=$board
	fail_each $board
	rmmod sun-slot
done

modprobe ramdac-generic frontend=none chip=bt458 look_alike vram=0x20000000:1M dac=0x20100000:4 \
	control=0x20101000:16 blank_sequence=0:0:1 unblank_sequence=0:1:1 \
	mode0=25175000,640/16/96/48,480/10/2/33 mode0_sequence=4:1,8:2
fail_each ramdac-generic
