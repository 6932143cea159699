# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Xorg's modesetting driver with no configuration, and the console after it.
# chips: bt459 bt445 bt481a
# boards: yes
# timeout: 600
# sample: bt459 mach32

# shellcheck source=tools/selftests/drm/lib/console.sh
. "$TOP/tools/selftests/drm/lib/console.sh"

# Without a Mesa driver to load, Xorg starts in a fraction of the time.
export DISPLAY=:0 LIBGL_DRIVERS_PATH=/none
conditions=(format=XR24 "width=${SCREEN%x*}" 'pixel=5,5,3060c0')
[[ ($CHIP == bt481a && ! $REAL_BOARD) || $REAL_BOARD == *cursor=0* ]] || conditions+=(cursor)

# start_xorg TERMINAL DESCRIPTION
start_xorg() {
	rm -f ready
	/usr/lib/xorg/Xorg :0 "$1" -retro -noreset -extension GLX -displayfd 3 3>ready \
		-logfile "/out/$TEST_ID.log" 2>/dev/null &
	WAIT=200 wait_for test -s ready || bail "start Xorg"
	xsetroot -mod 16 16 -fg '#ffe020' -bg '#3060c0' -cursor_name left_ptr
	run kms-expect client "$2" "${conditions[@]}" colors=2
}

load_board drm
write_console_colors
start_xorg vt2 "Xorg shows its desktop (${conditions[*]})"
check "it runs at depth 24" grep -q 'modeset(0): Depth 24' "/out/$TEST_ID.log"

writes=$(board_stat writes)
xrandr >/dev/null
check_equal "xrandr leaves the chip alone" "$writes" "$(board_stat writes)"

busybox chvt 1
run kms-expect console "after a switch away from Xorg"
busybox chvt 2
run kms-expect client "Xorg is back after a switch to it" "${conditions[@]}"

if [[ $CHIP == bt459 && ! $REAL_BOARD ]]; then
	xrandr --newmode laced 12.588 640 656 752 800 480 490 494 525 interlace
	xrandr --addmode VGA-1 laced
	xrandr --output VGA-1 --mode 640x480
	check "xrandr switches to an interlaced mode" xrandr --output VGA-1 --mode laced
	run kms-expect client "Xorg draws the pointer there" width=640 colors=3
fi

stop TERM $!
run kms-expect console "after Xorg has exited"

# On the console's own terminal, no switch reloads the colors. Any chip shows that.
[[ $CHIP == bt459 && ! $REAL_BOARD ]] || return 0
for signal in TERM KILL; do
	start_xorg vt1 "Xorg starts again"
	stop $signal $!
	run kms-expect console "after SIG$signal to Xorg on its terminal"
done

# The kernel resets a terminal when it finds the owner dead.
rm -f /tmp/.X0-lock
busybox chvt 2
busybox chvt 1
