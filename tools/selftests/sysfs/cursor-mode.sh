# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# In the X Window mode the cursor's third color is clear.
# chips: bt459 bt459x3 bt468 bt468x3

load_board drm
printf '\033c\033[?25l' >/dev/tty1
run sysfs-cursor-mode
