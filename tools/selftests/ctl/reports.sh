# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# ramdacctl's list, info and selftest commands, under both front ends.
# chips: bt459 bt445 bt458 bt468x3 bt481a

# shellcheck source=tools/selftests/ctl/lib/ctl.sh
. "$TOP/tools/selftests/ctl/lib/ctl.sh"

check_equal "no board gives an empty list" "0 []" "$(outcome ramdacctl list --json)"
check_match "and info says so" "^1 .*there is no board" "$(outcome ramdacctl info)"

case $CHIP in
bt445) decoded='M [0-9]+' ;;
bt458 | bt459) decoded='multiplex [45]:1' ;;
bt468x3) decoded='palette loads red' ;;
bt481a) decoded='color bits 8' ;;
esac

for each in drm:dri/card0 fbdev:fb0; do
	start "${each%:*}"
	check_match "$frontend: list" "^ramdac-emu.[0-9]+ +$CHIP +$frontend +/dev/${each#*:} +${width}x" \
		"$(ramdacctl list)"
	check_equal "$frontend: info" "${CHIP%x3} $frontend $(<"$dac/max_clock_hz") $(<"$dac/features")" \
		"$(ramdacctl info --json -d "/dev/${each#*:}" |
			jq -r '.chip, .frontend, .max_clock_hz, .features[]' | xargs)"
	check_match "$frontend: decoded registers" "0x[0-9a-f]{2}  .*$decoded" "$(ramdacctl info)"
	check_equal "$frontend: every register with fields is decoded" "" "$(ramdacctl info --json |
		jq -r '.registers[] | select(.meaning == "") | .name' |
		grep -Ei 'command|control|test|rate|format|interleave')"

	before=$(frame_sum)
	echo "<4>as if the host were busy" >/dev/kmsg
	check_match "$frontend: selftest" "^0 .*palette: ok" "$(outcome ramdacctl selftest)"
	check "$frontend: it leaves the picture" wait_for frame_is "$before"
	echo 77 >"$(board_dir)/stuck_entry"
	echo 0x000800 >"$(board_dir)/stuck_low"
	check_match "$frontend: a stuck bit fails it" \
		'^1 .*"passed": false.*"palette", +"result": "failed", +"detail": "entry 77 green bit 3' \
		"$(outcome ramdacctl selftest --json)"
	[ "$frontend" = fbdev ] || unload_board
done

mountpoint -q /sys/kernel/config || mount -t configfs none /sys/kernel/config
second=/sys/kernel/config/ramdac-emu/second
mkdir $second
echo bt457 >$second/chip
echo 1 >$second/live
check_equal "two boards are listed" 2 "$(ramdacctl list --json | jq length)"
check_match "then one must be named" "^2 .*several boards" "$(outcome ramdacctl info)"
check_match "--device names it" "^chip +bt457" "$(ramdacctl info --device "$(<$second/device)")"
check_match "an unknown name" "^2 .*no board 'fb7'" "$(outcome ramdacctl info -d fb7)"
rmdir $second
