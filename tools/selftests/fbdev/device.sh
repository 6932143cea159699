# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Panning, blanking, FBIO_WAITFORVSYNC, read(), write() and mmap().

load_board fbdev
run fb-device
