# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Nothing outside the range of the user's EDID is listed or set.
# chips: bt458

# shellcheck source=tools/selftests/drm/lib/edid.sh
. "$TOP/tools/selftests/drm/lib/edid.sh"

connector=/sys/class/drm/card0-VGA-1

# modes_with ARGUMENT-OF-MAKE_EDID...
modes_with() {
	make_edid "$@" >edid
	cat edid >/sys/kernel/debug/dri/0/VGA-1/edid_override
	echo detect >$connector/status
	xargs <$connector/modes
}

# These have 61.8 and 31.5 kHz, and the board cannot make the EDID's own mode.
load_board drm mode0=92940000,1152/40/128/184,900/2/4/31 mode1=25175000,640/16/96/48,480/10/2/33 \
	any_timing=0
dmesg -C
check_equal "only the board's modes within the range are listed" 640x480 "$(modes_with 50 70 30 40)"
check_match "and the log says why" 'no mode of the EDID, and has 1 .*30000-40000 Hz' "$(dmesg)"
check_equal "a client can set one" set "$(kms-try-mode 25175 640 656 752 800 480 490 492 525)"
check_equal "and no other" "Invalid argument" "$(kms-try-mode 92940 1152 1192 1320 1504 900 902 906 937)"
check_equal "the field rate counts too" 1152x900 "$(modes_with 65 70 30 70)"
check_equal "without a range, the monitor follows no more than its own modes" "" "$(modes_with)"
# DRM itself would leak it.
echo -n reset >/sys/kernel/debug/dri/0/VGA-1/edid_override
