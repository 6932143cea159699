# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Functions for selftest scripts; the runner loads them before each script.
# $CHIP names the chip under test, and $SCREEN the size of its first mode. $REAL_BOARD is
# empty, or the settings of one of lib/real-boards.

# shellcheck source=tools/lib/tap.sh
. "$TOP/tools/lib/tap.sh"

# shellcheck disable=SC2034
SMALL_MODE=mode0=25175000,320/336/96/48,240/250/2/33

# run PROGRAM...: runs a program that prints its own results, and notices if it ends early.
run() {
	local status=0 receipt=/tmp/tap-done.$BASHPID

	rm -f "$receipt"
	TAP_DONE=$receipt "$@" || status=$?
	if [ $status -ne 0 ]; then
		not_ok "$* exits with status $status"
	elif [ ! -e "$receipt" ]; then
		not_ok "$* ends without tap_done()"
	fi
}

# wait_for COMMAND...: tries until COMMAND succeeds, for $WAIT seconds (default 30).
wait_for() {
	local deadline=$((SECONDS + ${WAIT:-30}))

	until "$@"; do
		[ $SECONDS -lt $deadline ] || return 1
		sleep 0.1
	done
}

# Prints the debugfs directory of the board named by $RAMDAC_DEVICE, or else of the first.
board_dir() {
	# shellcheck disable=SC2206
	local dirs=(/sys/kernel/debug/ramdac/${RAMDAC_DEVICE:-*}/)

	[ -d "${dirs[0]}" ] && echo "${dirs[0]%/}"
}

# board_stat writes|reads|vram_bytes
board_stat() {
	sed -n "s/^$1 //p" "$(board_dir)/stats"
}

# board_pin NAME: the value in a line of the board's "pins".
board_pin() {
	sed -n "s/^$1 //p" "$(board_dir)/pins"
}

# load_board drm|fbdev [PARAMETER...]: an emulated board with $CHIP. It keeps to the fixed palette,
# whose pictures can be worked out pixel for pixel, unless ADAPTIVE=1.
load_board() {
	# shellcheck disable=SC2086
	modprobe ramdac-emu chip="$CHIP" frontend="$1" ${REAL_BOARD:-} "${@:2}" || bail "load $CHIP with $*"
	wait_for test -e /dev/fb0 || bail "$CHIP with $* gives no /dev/fb0"
	[ "${ADAPTIVE:-0}" = 1 ] || echo 0 | tee /sys/class/ramdac/*/adaptive_palette >/dev/null
}

# Takes every device through system suspend and resume, without stopping the machine.
suspend_guest() {
	modprobe keep-shares &&
		echo 0 >/sys/module/suspend/parameters/pm_test_delay &&
		echo devices >/sys/power/pm_test &&
		echo freeze >/sys/power/state
}

# stress_size SHORT LONG: how much a stress test does; "make stress" sets STRESS=long.
stress_size() {
	if [ "${STRESS:-short}" = long ]; then echo "$2"; else echo "$1"; fi
}

check_no_violations() {
	check_equal "no datasheet rule is broken" "" "$(head "$(board_dir)/violations" 2>&1)"
}

# Checks the board's violations, then unloads all our modules. The runner does this after a script.
unload_board() {
	local module

	[ ! -e "$(board_dir)/violations" ] || check_no_violations
	# Boards first: the console holds a front end for as long as it has a device.
	for module in ramdac_{emu,generic,drm,fbdev}; do
		[ ! -e "/sys/module/$module" ] || rmmod "$module" || bail "unload $module"
	done
	while read -r module _; do
		[[ $module != ramdac* ]] || rmmod "$module" || bail "unload $module"
	done <<<"$(</proc/modules)"
}
