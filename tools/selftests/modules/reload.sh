# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Loading and unloading everything, over and over, leaves no device, no module and no complaint.
# chips: bt459

marker="reloading $RANDOM"
echo "<4>$marker" >/dev/kmsg
for frontend in drm fbdev; do
	results=$(for _ in {1..20}; do load_board $frontend && unload_board; done)
	check_equal "20 rounds with $frontend break no rule" 20 "$(grep -c '^ok' <<<"$results")"
	check_equal "no module is left" "" "$(grep ^ramdac /proc/modules)"
	check_equal "no device is left" "" \
		"$(ls -d /dev/fb* /dev/dri/* /sys/kernel/debug/ramdac /sys/bus/platform/devices/ramdac* 2>/dev/null)"
done
# The kernel notes the first module from outside its tree, whatever that does, and a busy host.
check_equal "the kernel log has no warning or error" "$marker" \
	"$(dmesg --notime --level=emerg,alert,crit,err,warn | sed -n "/^$marker/,\$p" |
		grep -Ev 'taint|^(hrtimer: interrupt took|clocksource:|sched: |workqueue: .* hogged)')"
