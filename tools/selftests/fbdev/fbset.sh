# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian's fbset changes the mode, and is told when it cannot.
# shellcheck source=tools/selftests/fbdev/lib/fb.sh
. "$TOP/tools/selftests/fbdev/lib/fb.sh"

load_board fbdev
write_text
run fb-check console "the console starts at 1024x768"

check "fbset sets 800x600" fbset 800x600-60
check_equal "fbset -i agrees" "800 600 800 600 8" "$(reported geometry)"
check_equal "the monitor gets that size" "800 600" "$(frame_size)"
run fb-check console "the console follows"
timings=$(reported timings)
check_equal "the porches are those of the mode" "88 40 23 1 128 4" "${timings#* }"
hz=$(board_pin pixel_hz)
check "the clock is within 1 % of 40 MHz" test "$hz" -gt 39600000 -a "$hz" -lt 40400000
check "and is the one reported" test $(((10 ** 12 + hz / 2) / hz)) = "${timings%% *}"

writes=$(board_stat writes)
check_fails "a clock past the speed grade is refused" fbset -pixclock 4000
for clock in 0 1 4294967295; do
	check_fails "a pixclock of $clock is refused" fbset -pixclock $clock
done
check_fails "a size past VRAM is refused" fbset -g 8000 8000 8000 8000 8
check_equal "no refusal reaches the bus" "$writes" "$(board_stat writes)"
check_equal "the old mode is still reported" "$timings" "$(reported timings)"
run fb-check pattern "and still runs"

check "a virtual size past VRAM is taken" fbset -vyres 60000
read -r _ _ _ lines _ < <(reported geometry)
check_equal "and cut to what VRAM holds" \
	$(($(cat /sys/class/ramdac/*/vram_size) / $(cat /sys/class/graphics/fb0/stride))) "$lines"

if [[ $CHIP != bt478 && $CHIP != bt481a ]]; then
	check_fails "a width that is no whole number of loads is refused" fbset -xres 809
	check "a porch of 89 is taken" fbset 800x600-60 -left 89
	read -r _ left _ < <(reported timings)
	check "it is rounded to whole loads, and fbset says so" \
		test "$left" -ne 89 -a "$left" -ge 80 -a "$left" -le 96
fi

check "fbset sets a double-scanned mode" fbset -g 640 240 640 240 8 -t 39722 48 16 16 5 96 1 -double true
run fb-check pattern "each line shows twice"

check "the list in sysfs has 640x480" grep -q '640x480p-' /sys/class/graphics/fb0/modes
mode=$(grep -m 1 640x480p /sys/class/graphics/fb0/modes)
echo "$mode" >/sys/class/graphics/fb0/mode
check_equal "a mode from the list can be chosen" "640 480" "$(frame_size)"
check_equal "and is then named" "$mode" "$(cat /sys/class/graphics/fb0/mode)"
run fb-check console "the console follows again"
