# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Monitor sense, and an EDID that the user gives.
# chips: bt459 bt445 bt458 bt468 bt481a

# shellcheck source=tools/selftests/drm/lib/console.sh
. "$TOP/tools/selftests/drm/lib/console.sh"

connector=/sys/class/drm/card0-VGA-1
override=/sys/kernel/debug/dri/0/VGA-1/edid_override

# set_board FILE VALUE
set_board() {
	echo "$2" >"$(board_dir)/$1"
}

# expect_status STATUS DESCRIPTION
expect_status() {
	echo detect >$connector/status
	check_equal "$2" "$1" "$(<$connector/status)"
}

has_status() {
	[ "$(<$connector/status)" = "$1" ]
}

# shellcheck source=tools/selftests/drm/lib/edid.sh
. "$TOP/tools/selftests/drm/lib/edid.sh"

load_board drm
write_console_colors
expect_status connected "a monitor is found"
run kms-expect console "after the measurement"

set_board monitor 0
if [ "$CHIP" = bt458 ]; then
	check "a board that senses by itself notices the monitor go" wait_for has_status disconnected
	set_board monitor 1
	check "and come" wait_for has_status connected
	run kms-expect console "on the new monitor"
else
	expect_status disconnected "detect finds the monitor gone"
	echo 4 >/sys/class/graphics/fb0/blank
	expect_status unknown "while off it is unknown"
	echo 0 >/sys/class/graphics/fb0/blank
	set_board dead_dacs 7
	expect_status unknown "with dead DACs it is in doubt"
	set_board dead_dacs 0
	set_board monitor 1
	expect_status connected "detect finds it again"
fi

# shellcheck disable=SC2119
make_edid >edid
cat edid >$override
echo detect >$connector/status
check_equal "an EDID's modes replace the board's" 800x600 "$(<$connector/modes)"
check "clients can read it" cmp edid $connector/edid
echo -n reset >$override
echo detect >$connector/status
check_equal "without it the board's are back" "1024x768 0" \
	"$(head -n 1 $connector/modes) $(wc -c <$connector/edid)"
