# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# KUnit's random operations on the core. The suite goes through all the chips by itself.
# kernel: debug
# chips: bt459
# timeout: 7200

# KUnit gives a case five minutes, so the operations come in rounds, each with its own seed.
rounds=$(stress_size 1 10) operations=$(stress_size 1000 100000)

echo -n ramdac-core-random >/sys/module/kunit/parameters/filter_glob
for ((round = 0; round < rounds; round++)); do
	round_seed=$((SEED + round))
	dmesg -C
	modprobe ramdac-core-test operations="$operations" seed=$round_seed || bail "load the suite"
	rmmod ramdac-core-test
	log=$(dmesg -t)
	done=$(awk '$4 == "operations" { sum += $3 } END { print sum + 0 }' <<<"$log")
	check "seed $round_seed: $done operations" test "$done" -ge "$operations"
	check "after each, the model is as the reference and no rule is broken" \
		grep -qx 'ok 1 ramdac-core-random' <<<"$log" || note "$(grep -A 3 FAILED <<<"$log")"
done
