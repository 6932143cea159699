#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: in-guest.sh SCRIPT:CHIP:SECONDS...
# The guest's half of the runner: runs each script, and cleans up after it.

cd "$TOP/tools/selftests" || exit
# shellcheck source=tools/selftests/lib/selftest.sh
. lib/selftest.sh

for job; do
	IFS=: read -r script CHIP limit <<<"$job"
	name=${script%.sh}
	export CHIP TEST_ID=${name//\//-}-$CHIP
	echo "begin-test: $name $CHIP"
	echo "<4>begin-test: $name $CHIP" >/dev/kmsg
	# A console that one test blanked would stay blank on the next one's board.
	printf '\e[13]' >/dev/tty1
	start=$SECONDS

	# timeout leads a process group, which takes in whatever the script leaves running.
	# shellcheck disable=SC2016
	timeout -k 5 "$limit" bash -c '. lib/selftest.sh && cd /tmp && . "$0"' "$PWD/$script" &
	wait $!
	status=$?
	if kill -KILL -- -$! 2>/dev/null; then
		wait_for eval "! grep -qs '^[0-9]* (.*) [^Z] [0-9]* $! ' /proc/[0-9]*/stat"
	fi
	echo "end-test: $status $((SECONDS - start))"
	unload_board
done

if [ -e /sys/kernel/debug/kmemleak ]; then
	echo "begin-test: kmemleak all"
	# An object is reported once it is five seconds old and two scans have found it unchanged.
	echo scan >/sys/kernel/debug/kmemleak
	sleep 5
	echo scan >/sys/kernel/debug/kmemleak
	check_equal "no memory has leaked" "" "$(head -n 80 /sys/kernel/debug/kmemleak 2>&1)"
	echo "end-test: 0 5"
fi
echo "end-of-tests"
