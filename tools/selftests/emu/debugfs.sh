# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The emulated board's debugfs files.
# chips: bt459

pin_is() {
	[ "$(board_pin "$1")" = "$2" ]
}

last_pixel_is() {
	[ "$(tail -c 3 "$dir/frame.ppm" | od -An -tx1 | tr -d ' ')" = "$1" ]
}

frames_past() {
	[ "$(<"$dir/frames")" -gt "$1" ]
}

put() {
	echo "$2" >"$dir/$1"
}

load_board fbdev
dir=$(board_dir)
dac=/sys/class/ramdac/${dir##*/}
echo 0 >/sys/class/graphics/fbcon/cursor_blink

check_equal "the frame has the first mode's size" "P6 1024 768 255" \
	"$(head -n 3 "$dir/frame.ppm" | xargs)"
check_equal "and three bytes for each pixel" $((16 + 1024 * 768 * 3)) "$(wc -c <"$dir/frame.ppm")"
check_equal "which is the file's size once it is open" $((16 + 1024 * 768 * 3)) \
	"$(stat -c %s - <"$dir/frame.ppm")"
check_equal "the clock is the mode's" 65000000 "$(board_pin pixel_hz)"

# The console's color 4 is blue in VGA order, or red in ANSI order; the palette says which.
color=$(sed -n 5p "$dac/palette")
printf '\4' | dd of="$dir/vram" bs=1 seek=$((1024 * 768 - 1)) status=none
check "a byte written to vram shows" last_pixel_is "$color"
check_equal "and the front end sees it" " 04" "$(od -An -tx1 -j $((1024 * 768 - 1)) -N 1 /dev/fb0)"
check_fails "vram has an end" dd if=/dev/zero of="$dir/vram" bs=4M seek=1 count=1

check "an idle board has its interrupt off" wait_for pin_is interrupt 0
check "frames pass all the same" wait_for frames_past $(($(<"$dir/frames") + 2))
before=$(<"$dir/active_writes")
echo 0x04 >"$dac/blink_mask"
check "a plane blinks off" wait_for last_pixel_is 000000
check "and on" wait_for last_pixel_is "$color"
echo 0x00 >"$dac/blink_mask"
echo "1:123456" >"$dac/overlay_colors"
check_equal "nothing was written during the picture" "$before" "$(<"$dir/active_writes")"

put retrace 0
frames=$(<"$dir/frames")
echo "1:654321" >"$dac/overlay_colors"
check_equal "no frame passes without retrace" "$frames" "$(<"$dir/frames")"
check "so a color has to be written in the picture" test "$before" != "$(<"$dir/active_writes")"
put retrace 1
check "frames resume" wait_for frames_past "$frames"

# The first write makes the console blank itself, at a level of its own.
echo 4 >/sys/class/graphics/fb0/blank
echo 4 >/sys/class/graphics/fb0/blank
check "power-down drops both syncs" wait_for eval 'pin_is hsync 0 && pin_is vsync 0'
check "and the picture" last_pixel_is 000000
echo 0 >/sys/class/graphics/fb0/blank

check_fails "a condition refuses a bad value" put absent maybe
put stuck_entry 7
put stuck_high 0x000100
check_equal "conditions read back" "7 256 no" "$(cat "$dir"/{stuck_entry,stuck_high,absent} | xargs)"
put stuck_high 0

check_no_violations
put wipe 1
echo 0x0f >"$dac/read_mask"
check_match "a wiped chip that is relied on breaks a rule" BT459-1 "$(<"$dir/violations")"
echo "${dir##*/}" >/sys/bus/platform/drivers/ramdac-emu/unbind
echo "${dir##*/}" >/sys/bus/platform/drivers/ramdac-emu/bind
check_match "the chip and its log outlast the driver" BT459-1 "$(<"$dir/violations")"
put clear_log 1
