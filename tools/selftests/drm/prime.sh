# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Buffers that another device has exported.
# chips: bt459

modprobe exporter || bail "load the exporter"
load_board drm
run kms-prime
