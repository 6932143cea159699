# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian's fbi shows a picture, and gives the console back.
# chips: bt459 bt445 bt481a
# boards: yes
# shellcheck source=tools/selftests/fbdev/lib/fb.sh
# sample: newport
. "$TOP/tools/selftests/fbdev/lib/fb.sh"

case $CHIP in
bt445) depths='8 32' ;;
bt481a) depths='8 16' ;;
*) depths=8 ;;
esac

load_board fbdev
fb-check save-tiles /tmp/tiles.ppm
for depth in $depths; do
	check "fbset sets $depth bits" fbset -depth "$depth"
	write_text
	fbi -d /dev/fb0 -noverbose /tmp/tiles.ppm </dev/tty1 &>/tmp/fbi.log &
	fb-check tiles "fbi shows its picture at $depth bits" || note "$(</tmp/fbi.log)"
	kill $!
	wait $!
	printf '\033[?25l' >/dev/tty1
	run fb-check console "the console is back"
done
