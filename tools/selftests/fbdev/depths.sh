# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Every depth and visual that the chip has or that is converted, and a refusal for the others.
# sample: bt445 bt481a bt458

load_board fbdev
run fb-depths
