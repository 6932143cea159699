# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Monitor sense, and an EDID that the user gives.
# chips: bt459 bt445 bt458 bt468 bt481a
# smoke: yes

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

# EDID 1.3 of an analog monitor with one timing: 800x600 at 40 MHz.
edid() {
	local bytes=(0 255 255 255 255 255 255 0 72 45 1 0 0 0 0 0 1 10 1 3 8 30 22 120 10) sum=0 byte

	bytes+=(0 0 0 0 0 0 0 0 0 0 0 0 0 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1)
	bytes+=(160 15 32 0 49 88 28 32 40 128 20 0 44 220 16 0 0 30)
	for byte in {0..126}; do
		sum=$((sum + ${bytes[byte]:-0}))
		printf '\\x%02x' "${bytes[byte]:-0}"
	done
	printf '\\x%02x' $((-sum & 255))
}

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

printf %b "$(edid)" >edid
cat edid >$override
echo detect >$connector/status
check_equal "an EDID's modes replace the board's" 800x600 "$(<$connector/modes)"
check "clients can read it" cmp edid $connector/edid
echo -n reset >$override
echo detect >$connector/status
check_equal "without it the board's are back" "1024x768 0" \
	"$(head -n 1 $connector/modes) $(wc -c <$connector/edid)"
