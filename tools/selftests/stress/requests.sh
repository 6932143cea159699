# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Malformed requests through fbdev, sysfs and configfs.
# kernel: uml
# chips: bt459 bt445 bt468x3 bt458 bt481a
# timeout: 1800

note "seed $SEED"
load_board fbdev
RAMDAC_DEVICE=$(basename "$(board_dir)")
export RAMDAC_DEVICE
run stress-requests "$(stress_size 1000 10000)"
rmdir /sys/kernel/config/ramdac-emu/stress 2>/dev/null || true
