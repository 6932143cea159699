# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Every depth and visual that the chip has, and a refusal for each that it lacks.
# sample: bt445 bt481a

load_board fbdev
run fb-depths
