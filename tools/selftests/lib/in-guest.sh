#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: in-guest.sh SCRIPT:BOARD:SECONDS...
# The guest's half of the runner: runs each script, cleans up after it, and prints KTAP.

cd "$TOP/tools/selftests" || exit
# shellcheck source=tools/selftests/lib/selftest.sh
. lib/selftest.sh

KMEMLEAK=/sys/kernel/debug/kmemleak

# choose_board CHIP-OR-REAL-BOARD
choose_board() {
	local design

	export CHIP=$1 REAL_BOARD='' SCREEN=1024x768
	design=$(lib/real-board "$1") || return 0

	read -r CHIP REAL_BOARD <<<"$design"
	SCREEN=$(sed -E 's|.*mode0=[0-9]+,([0-9]+)/[^,]*,([0-9]+)/.*|\1x\2|' <<<"$REAL_BOARD")
}

run_job() {
	local script board limit name start=$SECONDS status

	IFS=: read -r script board limit <<<"$1"
	choose_board "$board"
	name=${script%.sh}
	export TEST_ID=${name//\//-}-$board
	# On a busy host the kernel has things to say, which must not get into a picture.
	log-to-terminal 12
	echo "begin-test: $name $board"
	echo "<4>begin-test: $name $board" >/dev/kmsg
	# A console that one test blanked would stay blank on the next one's board.
	printf '\e[13]' >/dev/tty1

	# timeout leads a process group, which takes in whatever the script leaves running.
	# shellcheck disable=SC2016
	timeout -k 5 "$limit" bash -c '. lib/selftest.sh && cd /tmp && . "$0" && echo "# finished"' \
		"$(realpath "$script")" &
	wait $!
	status=$?
	if kill -KILL -- -$! 2>/dev/null; then
		wait_for eval "! grep -qs '^[0-9]* (.*) [^Z] [0-9]* $! ' /proc/[0-9]*/stat"
	fi
	echo "end-script: $status"
	unload_board
	echo "end-test: $((SECONDS - start))"
}

look_for_leaks() {
	echo "begin-test: kmemleak all"
	# An object is reported once it is five seconds old and two scans have found it unchanged.
	echo scan >$KMEMLEAK
	sleep 5
	echo scan >$KMEMLEAK
	check_equal "no memory has leaked" "" "$(head -n 80 $KMEMLEAK 2>&1)"
	echo "end-test: 5"
}

# The guest boots with tp_printk so that a test can turn this on.
echo 0 >/proc/sys/kernel/tracepoint_printk

tests=$#
[ ! -e $KMEMLEAK ] || tests=$((tests + 1))
{
	for job; do
		run_job "$job"
	done
	[ ! -e $KMEMLEAK ] || look_for_leaks
} 2>&1 | mawk -W interactive -v tests=$tests -f lib/ktap.awk
