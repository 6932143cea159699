# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# ramdacctl beside fbdev's console: blanked, mapped elsewhere, and shared with a second ramdacctl.
# chips: bt459

# shellcheck source=tools/selftests/ctl/lib/ctl.sh
. "$TOP/tools/selftests/ctl/lib/ctl.sh"

expect_gray() {
	echo 0 0 "$width" "$height" 808080 | expect "$1"
}

start fbdev "$small_mode"
colors=$(<"$dac/palette")

echo 1 >/sys/class/graphics/fb0/blank
hold pattern gray
expect_gray "a pattern shows on a blanked console"
release
check_equal "which is blanked again afterwards" blank "$(<"$dac/output")"
echo 0 >/sys/class/graphics/fb0/blank

hold pattern gray
first=$holder
check_match "a second pattern is refused" "^1 .*another program" \
	"$(outcome ramdacctl pattern bars --time 0)"
expect_gray "and leaves the first"
hold palette cycle --step 1
kill "$first"
wait "$first" "$holder"
check_equal "a cycle ends with its picture, and leaves the console's colors" "$colors" \
	"$(<"$dac/palette")"

hold palette cycle --step 1
check_match "a pattern is refused during a cycle" "^1 .*another program" \
	"$(outcome ramdacctl pattern bars --time 0)"
release
check_equal "which puts the colors back" "$colors" "$(<"$dac/palette")"

mountpoint -q /sys/kernel/config || mount -t configfs none /sys/kernel/config
second=/sys/kernel/config/ramdac-emu/second
mkdir $second
echo fbdev >$second/frontend
echo "${small_mode#*=}" >$second/mode0
echo 1 >$second/live
wait_for test -e /dev/fb1
printf '\e[?25l' >/dev/tty2
con2fbmap 2 1
printf '\e[12;2]' >/dev/tty1
wait_for grep -q tty2 /sys/class/tty/tty0/active
export RAMDAC_DEVICE
RAMDAC_DEVICE=$(<$second/device)

hold pattern ramps -d fb1
before=$(frame_sum)
echo "over the pattern" >/dev/tty2
check "the console that con2fbmap moved keeps off the pattern" frame_is "$before"
release

hold pattern gray -d fb0
before=$(frame_sum)
echo "beside the pattern" >/dev/tty2
check_fails "and goes on while another board has one" frame_is "$before"
release

printf '\e[12;1]' >/dev/tty2
wait_for grep -q tty1 /sys/class/tty/tty0/active
con2fbmap 2 0
unset RAMDAC_DEVICE
rmdir $second
