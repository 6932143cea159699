# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Trace events that are printed come to the console with the chip's lock held.
# chips: bt459
# kernel: stock uml
# timeout: 120
# shellcheck source=tools/selftests/fbdev/lib/fb.sh
. "$TOP/tools/selftests/fbdev/lib/fb.sh"

# print_events 0|1
print_events() {
	echo "$1" >/sys/kernel/tracing/events/ramdac/ramdac_write/enable
	echo "$1" >/proc/sys/kernel/tracepoint_printk
}

has_printed() {
	dmesg | grep -q 'ramdac_write: .*5a'
}

load_board fbdev
log-to-terminal 0
print_events 1
printf '\e]P15a3c96' >/dev/tty1
check "a change of color is printed" wait_for has_printed
print_events 0
: >/sys/kernel/tracing/trace
log-to-terminal 12

printf '\e]R' >/dev/tty1
write_text
run fb-check console "the console still works"
