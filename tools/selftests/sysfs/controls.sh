# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Masks, blinking, overlay, cursor and crosshair, judged by the picture.

load_board fbdev
run sysfs-controls
