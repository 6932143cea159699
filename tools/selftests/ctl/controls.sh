# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# ramdacctl's crosshair and blink commands, under both front ends.
# chips: bt459 bt468

# shellcheck source=tools/selftests/ctl/lib/ctl.sh
. "$TOP/tools/selftests/ctl/lib/ctl.sh"

# on_gray RECTANGLE...
on_gray() {
	printf '%s\n' "0 0 $width $height 808080" "$@"
}

for each in drm fbdev; do
	start $each
	hold pattern gray

	check "$frontend: crosshair" ramdacctl crosshair 300,200
	on_gray "300 0 1 $height ffffff" "0 200 $width 1 ffffff" | expect "it is white and thin"
	ramdacctl crosshair --color 00ff80 --thickness 3 --window 256,128,128,160
	window=("299 128 3 160 00ff80" "256 199 128 3 00ff80")
	on_gray "${window[@]}" | expect "color, thickness and window"
	check_equal "$frontend: the report" "300 200" \
		"$(ramdacctl crosshair --json | jq -r .crosshair_position)"

	check_match "$frontend: a bad thickness" "^2 .*--thickness takes" \
		"$(outcome ramdacctl crosshair 310,210 --thickness 4)"
	check_match "$frontend: a position that the driver refuses" "^1 .*cannot set" \
		"$(outcome ramdacctl crosshair 65535,65535 --window 0,0,0,0)"
	on_gray "${window[@]}" | expect "neither changes anything"
	check_equal "$frontend: --merge" "or xor" "$(for merge in OR xor; do
		ramdacctl crosshair --merge $merge && cat "$dac/crosshair_merge"
	done | xargs)"
	ramdacctl crosshair off
	on_gray | expect "crosshair off"
	release

	# The bars are entries 7 to 0, and plane 2 is their green.
	hold pattern bars
	check_match "$frontend: a mask that may be binary" "^2 .*any base" \
		"$(outcome ramdacctl blink --mask 00000100)"
	check "$frontend: blink" ramdacctl blink --mask 0x04 --rate 16/16
	printf '%s\n' ff00ff ff0000 0000ff 000000 >half
	cat half half | tiles 8 1 | expect "a plane goes out"
	printf '%s\n' ffffff ffff00 00ffff 00ff00 | cat - half | tiles 8 1 | expect "and comes back"
	check_match "$frontend: the report" "^0 blink_rate +16/16 blink_mask +0x04" "$(outcome ramdacctl blink)"
	ramdacctl blink --overlay-mask 3 --cursor on
	check_equal "$frontend: the overlay and the cursor blink" "0x03 1" \
		"$(cat "$dac"/{overlay_blink_mask,cursor_blink} | xargs)"
	check_match "$frontend: blink off" '^0 .*"blink_mask": "0x00"' "$(outcome ramdacctl blink off --json)"
	check_equal "$frontend: for them too" "0x00 0" \
		"$(cat "$dac"/{overlay_blink_mask,cursor_blink} | xargs)"
	release
	[ $each = fbdev ] || unload_board
done
