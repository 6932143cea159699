# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Xorg's fbdev driver runs at depth 8, and gives the console back.
# chips: bt459 bt445 bt481a
# boards: yes
# shellcheck source=tools/selftests/fbdev/lib/fb.sh
# sample: cgthree
. "$TOP/tools/selftests/fbdev/lib/fb.sh"

cat >/tmp/fbdev.conf <<-EOF
	Section "Device"
		Identifier "board"
		Driver "fbdev"
	EndSection
	Section "Extensions"
		Option "GLX" "Disable"
	EndSection
	Section "Module"
		Disable "glx"
	EndSection
EOF

draw_grid() {
	xsetroot -display :0 -mod 16 16 -fg '#c04080' -bg '#20a060' 2>/dev/null
}

load_board fbdev
write_text
Xorg :0 vt2 -config /tmp/fbdev.conf -depth 8 -noreset -nocursor -logfile /tmp/Xorg.log &>/dev/null &
WAIT=200 wait_for draw_grid || bail "Xorg starts: $(grep EE /tmp/Xorg.log)"
run fb-check grid "Xorg shows its root window in colors that a client chose"

/vm/busybox chvt 1
run fb-check console "the console is back after a switch"
/vm/busybox chvt 2
run fb-check grid "so is Xorg after a switch back"

kill $!
wait $!
run fb-check console "the console is back after Xorg ends"
