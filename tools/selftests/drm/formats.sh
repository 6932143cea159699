# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Every format is exact, and so is its damage.
# smoke: yes

load_board drm
run kms-formats
