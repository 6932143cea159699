# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Refused modes, interlace, DPMS and monitor sense.

load_board drm
for test in refused interlace dpms sense; do
	run kms-modes $test
done
