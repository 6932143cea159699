# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# An interrupt that never comes, or never stops, is noticed, and a timer takes over.
# chips: bt459

for fault in missing stuck; do
	for frontend in fbdev drm; do
		dmesg -C
		load_board $frontend interrupt_fault=$fault "$SMALL_MODE"
		for line in 1 2 3; do
			echo "line $line" >/dev/tty1
			sleep 0.3
		done
		check_equal "$frontend: sysfs shows that it is $fault" $fault "$(cat /sys/class/ramdac/*/vblank)"
		check_equal "$frontend: the log has one line about it" 1 "$(dmesg | grep -c 'vblank interrupt')"
		run fb-wait 60
		check_match "$frontend: the report names the fault" '^1 .*fault: interrupt: ' \
			"$(outcome ramdacctl report /dev/null)"
		unload_board
	done
done
