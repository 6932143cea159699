# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Weston with its pixman renderer.
# chips: bt459 bt445 bt481a
# boards: yes
# sample: newport bt459

# shellcheck source=tools/selftests/drm/lib/console.sh
. "$TOP/tools/selftests/drm/lib/console.sh"

printf '%s\n' '[shell]' background-color=0xff3060c0 panel-color=0xffc04020 clock-format=none \
	startup-animation=none '[input-method]' path= >weston.ini

load_board drm
write_console_colors
# Debian 12's Weston opens a terminal itself. Later ones ask libseat, which has no daemon here.
tty=$(weston --help | grep -o -m 1 -- --tty=)
LIBSEAT_BACKEND=builtin weston --backend=drm-backend.so --use-pixman ${tty:+--tty=1} \
	--continue-without-input --config="$PWD/weston.ini" --log="/out/$TEST_ID.log" 2>/dev/null &
run kms-expect client "Weston shows its background and panel" format=XR24 "width=${SCREEN%x*}" \
	pixel=600,400,3060c0 pixel=600,10,c04020 colors=3
stop TERM $!
run kms-expect console "after Weston"
