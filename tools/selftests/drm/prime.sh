# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Buffers that another device has exported.
# chips: bt459

# Some kernels refuse I/O memory themselves, with a warning.
expect-warning drm_gem_shmem_vmap
modprobe exporter || bail "load the exporter"
load_board drm
run kms-prime
