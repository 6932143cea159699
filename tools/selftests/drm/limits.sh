# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The list of modes follows the speed grade, the VRAM and the monitor.
# chips: bt459x3

with() {
	load_board drm "${@:2}"
	# shellcheck disable=SC2086
	run kms-modes listed $1
	unload_board
}

with '25175:32 40000:24 65000:8 78750:8' grade_hz=80M vram_size=1408K
with '25175:24 40000:8' vram_size=1M grade_hz=50M overlay_bits=0 overlay_enable=0
with '40000:32' hfreq_min=37000 hfreq_max=39000
