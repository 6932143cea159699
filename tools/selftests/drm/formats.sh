# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Every format is exact, and so is its damage.
# sample: bt459 bt445 bt481a

load_board drm
run kms-formats
