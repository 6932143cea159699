# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Xorg with no configuration shows true color through fbdev, and gives the console back.
# chips: bt458 bt481a
# boards: yes
# sample: cgthree

# shellcheck source=tools/selftests/fbdev/lib/fb.sh
. "$TOP/tools/selftests/fbdev/lib/fb.sh"

export DISPLAY=:0 LIBGL_DRIVERS_PATH=/none

load_board fbdev
write_text
rm -f ready
/usr/lib/xorg/Xorg :0 vt2 -noreset -nocursor -extension GLX -displayfd 3 3>ready \
	-logfile "/out/$TEST_ID.log" 2>/dev/null &
WAIT=100 wait_for test -s ready || bail "start Xorg: $(grep -a EE "/out/$TEST_ID.log")"
xsetroot -mod 16 16 -fg '#c04080' -bg '#20a060'
check_equal "it runs at 32 bits" 32 "$(</sys/class/graphics/fb0/bits_per_pixel)"
run fb-check grid "it shows its root window"

busybox chvt 1
check "the console has 8 bits after a switch" \
	wait_for grep -qx 8 /sys/class/graphics/fb0/bits_per_pixel
run fb-check console "and is right"
busybox chvt 2
wait_for grep -qx 32 /sys/class/graphics/fb0/bits_per_pixel
run fb-check grid "so is Xorg after a switch back"

kill $!
wait $!
run fb-check console "the console is back after Xorg ends"
