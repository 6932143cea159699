# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A board with fixed modes and pitch and no scan-out base: pans and flips are copies.
# chips: bt459

load_board drm scanout=0 pitch=1024 vram_size=1M depths=8 blanking=0
run kms-formats ''
run kms-flip events 8
unload_board

load_board drm scanout=0 pitch=1024 vram_size=1M depths=8 any_timing=0 interlace=0 doublescan=0
run kms-modes listed 25175:8 40000:8 65000:8 78750:8
