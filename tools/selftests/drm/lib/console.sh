# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Helpers for the scripts that run other programs on the KMS device.

# Shows the first console, cleared but for a full block in each of its 16 colors.
write_console_colors() {
	busybox chvt 1
	printf '\ec\e%%G\e[?25l'
	printf '\e[22;3%dm\xe2\x96\x88' {0..7}
	printf '\e[1;3%dm\xe2\x96\x88' {0..7}
	printf '\e[m'
} >/dev/tty1

# stop SIGNAL PID
stop() {
	kill "-$1" "$2"
	wait "$2" 2>/dev/null || true
}
