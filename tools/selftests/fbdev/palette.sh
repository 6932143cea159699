# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The color map, on each chip.

load_board fbdev
run fb-palette
