# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Updates cost the fewest bus cycles.
# chips: bt459

load_board drm
run kms-cycles
