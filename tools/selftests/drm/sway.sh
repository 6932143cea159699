# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# sway with its pixman renderer.
# chips: bt459 bt445 bt481a
# boards: yes
# long: yes

# shellcheck source=tools/selftests/drm/lib/console.sh
. "$TOP/tools/selftests/drm/lib/console.sh"

printf '%s\n' 'xwayland disable' 'output * bg #3060c0 solid_color' >sway.conf

load_board drm
write_console_colors
# It will not run as root.
seatd -u nobody -l silent &
seatd=$!
wait_for test -S /run/seatd.sock || bail "start seatd"
install -d -o nobody /run/sway
HOME=/run/sway XDG_RUNTIME_DIR=/run/sway WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1 \
	setpriv --reuid=nobody --regid=nogroup --clear-groups sway -c sway.conf &>"/out/$TEST_ID.log" &
run kms-expect client "sway shows its background" "width=${SCREEN%x*}" pixel=600,400,3060c0
stop TERM $!
stop TERM $seatd
run kms-expect console "after sway"
