# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Flips complete and do not tear, with an interrupt, without one, and without retrace.

load_board drm
run kms-flip events 200
run kms-flip tearing
run kms-flip stall
run kms-flip busy
run kms-crc

expect-warning drm_crtc_wait_one_vblank
echo 0 >"$(board_dir)/retrace"
check_no_violations
check "the board unloads without retrace" rmmod ramdac_emu

load_board drm interrupt=0
run kms-flip events 20
