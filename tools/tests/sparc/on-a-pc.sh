# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For tools/vm/run: what the cgthree's chip makes of /out/desktop.ppm on a little-endian machine.

export CHIP=bt458
# shellcheck source=tools/selftests/lib/selftest.sh
. "$TOP/tools/selftests/lib/selftest.sh"

cd /out || exit
load_board fbdev
show-pictures desktop.ppm pc-fixed.ppm
DEPTH=16 show-pictures desktop.ppm pc-high-color.ppm
echo 1 | tee /sys/class/ramdac/*/adaptive_palette >/dev/null
show-pictures desktop.ppm pc-adapted.ppm
