# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Pan, zoom and overlay are the hardware's work.
# sample: bt459 bt481a

load_board drm
run kms-planes

[ "$CHIP" = bt481a ] || return 0
unload_board
load_board drm six_bit
run kms-planes six-bit
