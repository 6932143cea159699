# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Pan, zoom and overlay are the hardware's work.
# smoke: yes

load_board drm
run kms-planes
