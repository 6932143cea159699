# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Panning, blanking, FBIO_WAITFORVSYNC, read(), write() and mmap().

load_board fbdev
# Older kernels leave this file empty.
check_match "sysfs does not call the new display blank" '^0?$' "$(cat /sys/class/graphics/fb0/blank)"
run fb-device
