# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The driver's own trace, from probe through mode sets, replays clean; with a cycle dropped it does not.
# chips: bt459 bt445 bt451 bt457 bt457x3 bt458 bt459x3 bt468 bt468x3 bt478 bt481a
# sample: bt459 bt445

# shellcheck source=tools/selftests/ctl/lib/ctl.sh
. "$TOP/tools/selftests/ctl/lib/ctl.sh"

tracing=/sys/kernel/tracing

# after LINE REGEX: the number of the first line past LINE that matches.
after() {
	awk -v from="$1" -v regex="$2" 'NR > from && $0 ~ regex { print NR; exit }' trace
}

# The line on which the last action that matches ends.
last_action() {
	sed -En "s/^([0-9]+-)?([0-9]+): .*$1.*/\2/p" explained | tail -n 1
}

# dropping DESCRIPTION LINE RULE EXPECTED-LINE
dropping() {
	sed "$2s/^/#/" trace >damaged
	check_match "$1" "^1 damaged:$4: error: $3: " "$(outcome ramdacctl replay --strict --quiet damaged)"
}

modprobe ramdac-core
echo 8192 >$tracing/buffer_size_kb
: >$tracing/trace
echo 1 >$tracing/events/ramdac/enable
start fbdev
check "a second mode" fbset -g 800 600 800 600 8 -t 25000 88 40 23 1 128 4
[ "$(<"$dac/cursor_size")" = 0 ] || ramdacctl cursor --at 333,222 --time 0.1 2>/dev/null
ramdacctl palette set "$data/colors.gpl"
frame_sum >/dev/null
echo 0 >$tracing/events/ramdac/enable
cat $tracing/trace >trace
echo 64 >$tracing/buffer_size_kb

ramdacctl replay --strict trace >explained
check_equal "the trace replays under --strict" 0 $?
check_match "with every cycle, and no warning" \
	"^$(grep -Ec 'ramdac_(read|write):' trace) cycles, .* 0 wrong; 0 errors, 0 warnings" \
	"$(grep -v '^[0-9-]*: \|^unchecked' explained)"

case $CHIP in
bt445) triple=2 reset=6 ;;
bt451 | bt457* | bt458) triple=3 reset=5 ;;
bt459*) triple=3 reset=8 latch=9 ;;
bt468*) triple=3 reset=5 latch=6 ;;
bt478 | bt481a) triple=2 ;;
esac
family=BT$(sed -E 's/bt45[17]/bt458/; s/bt(...).*/\1/' <<<"$CHIP")

# A single Bt457 has one cycle for each color, so a missing one breaks no rule.
if [ "$CHIP" != bt457 ]; then
	line=$(last_action 'write palette 0x00-0xff')
	dropping "a dropped color byte shows at the next address cycle" "$line" "$family-$triple" \
		"$(after "$line" 'select=[04] ')"
fi

if [ -n "${reset:-}" ]; then
	line=$(after 0 'ramdac_clock_stop:')
	[ "$CHIP" != bt445 ] ||
		line=$(sed -En 's/^([0-9]+-)?([0-9]+): .*pipeline reset bit 1.*/\2/p' explained | head -n 1)
	dropping "a dropped pipeline reset shows when the picture does" "$line" "$family-$reset" \
		"$(after "$line" 'level=on')"
fi

# Until a data cycle goes elsewhere, the missing byte could still come.
# In a gang, the last one is the blue chip's.
if [ -n "${latch:-}" ]; then
	line=$(last_action 'write cursor y high')
	dropping "a dropped latching write shows at the first data cycle after the retrace" "$line" \
		"$family-$latch" "$(after "$(after "$line" ramdac_vblank:)" '(all|blue) select=[23] ')"
fi
