# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The console's text and cursor, pixel for pixel.

load_board fbdev
run fb-console
