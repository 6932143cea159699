# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A color map costs the fewest bus cycles that the chip allows.
# chips: bt459

load_board fbdev
run fb-cycles
