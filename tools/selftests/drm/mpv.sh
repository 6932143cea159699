# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# mpv shows a picture through its DRM output.
# chips: bt459 bt445 bt481a
# boards: yes
# long: yes

# shellcheck source=tools/selftests/drm/lib/console.sh
. "$TOP/tools/selftests/drm/lib/console.sh"

width=${SCREEN%x*} height=${SCREEN#*x}
pnmcat -lr <(ppmmake '#3060c0' $((width / 2)) "$height") <(ppmmake '#c04020' $((width / 2)) "$height") \
	>halves.ppm

load_board drm
write_console_colors
mpv --no-config --load-scripts=no --osc=no --vo=drm --image-display-duration=inf halves.ppm \
	&>"/out/$TEST_ID.log" &
run kms-expect client "mpv shows the picture" "width=$width" pixel=100,$((height - 100)),3060c0 \
	pixel=$((width - 100)),100,c04020
stop TERM $!
run kms-expect console "after mpv"
