# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the tests of ramdacctl share.

# shellcheck disable=SC2034
data=$TOP/tools/tests/ramdacctl/data
# shellcheck disable=SC2034
small_mode=mode0=12587500,320/8/48/24,240/4/3/15
exec 9</dev/null
cd "$(mktemp -d)" || bail "make a directory to work in"

# start FRONTEND [PARAMETER...]: a board with a still console.
start() {
	frontend=$1
	load_board "$@"
	echo 0 >/sys/class/graphics/fbcon/cursor_blink
	printf '\e[?25l' >/dev/tty1
	dac=$(echo /sys/class/ramdac/*)
	IFS='x ' read -r width height _ <"$dac/mode"
}

frame_sum() {
	cksum <"$(board_dir)/frame.ppm"
}

frame_is() {
	[ "$(frame_sum)" = "$1" ]
}

# expect DESCRIPTION <RECTANGLES
expect() {
	run expect-rectangles "$width" "$height" "$frontend: $1"
}

# hold ARGUMENT...: starts ramdacctl, and waits until it says that it is showing something.
# Its standard input is the descriptor $INPUT, if set.
hold() {
	: >holding
	ramdacctl "$@" <&"${INPUT:-9}" 2>holding &
	holder=$!
	wait_for test -s holding
	grep -q showing holding || bail "$frontend: ramdacctl $*: $(<holding)"
}

release() {
	kill "$holder"
	wait "$holder" || not_ok "$frontend: a signal ends the hold with status $?"
}

# tiles COLUMNS ROWS <COLORS: rectangles that divide the screen, row by row.
tiles() {
	local i=0 row=0 color

	while read -r color; do
		echo $((i % $1 * width / $1)) $((row * height / $2)) $((width / $1)) \
			$((height / $2)) "${color#\#}"
		i=$((i + 1)) row=$((i / $1))
	done
}

# section TITLE: that part of the report, on one line.
section() {
	sed -n "/^== $1 ==/,/^$/p" ramdac-report.txt | sed 1d | tr '\n' ' '
}
