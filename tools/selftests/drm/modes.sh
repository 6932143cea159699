# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Refused modes, interlace, DPMS, and turning off.

load_board drm
for test in refused interlace dpms detach probe; do
	run kms-modes $test
done
