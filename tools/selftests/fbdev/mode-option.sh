# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The mode_option parameter, and boards that make only the modes that they list.
# chips: bt445 bt481a
# shellcheck source=tools/selftests/fbdev/lib/fb.sh
. "$TOP/tools/selftests/fbdev/lib/fb.sh"

# starts_in OPTION 'WIDTH HEIGHT DEPTH' [BOARD-PARAMETER...]
starts_in() {
	modprobe ramdac-fbdev mode_option="$1"
	load_board fbdev "${@:3}"
	check_equal "mode_option=$1 gives $2" "$2" "$(reported geometry | cut -d ' ' -f 1,2,5)"
	check_equal "the monitor gets that size" "${2% *}" "$(frame_size)"
}

starts_in 640x480-16@60 "640 480 16"
run fb-check pattern "the picture is right"
unload_board

starts_in 640x400@70 "640 400 8"
unload_board

starts_in nonsense "1024 768 8"
check "the log says why" grep -q 'cannot show mode "nonsense"' <(dmesg)
unload_board

starts_in 800x600 "800 600 8" any_timing=0 scanout=0
check_fails "a mode that the board does not list is refused" fbset 800x600-72
check "one that it lists is taken" fbset 640x480-60 -vyres 960
check_equal "without a scan-out base there is nothing to pan over" "640 480 640 480 8" \
	"$(reported geometry)"
run fb-check pattern "the picture is right"
