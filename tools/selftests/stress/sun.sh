# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Malformed Sun ioctls and mappings, to the cgthree and cgsix drivers on plain memory.
# kernel: debug
# long: yes
# chips: bt458
# timeout: 1800

note "seed $SEED"
for board in cgthree cgsix; do
	if ! modprobe "ramdac-$board" || ! modprobe sun-slot driver="ramdac-$board"; then
		bail "load the $board"
	fi
	run stress-sun $board "$(stress_size 500 25000)"
	rmmod sun-slot
done
