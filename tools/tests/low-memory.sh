# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For a guest with 256 MiB. What happens when there is no room for a mirror or a copy.

export CHIP=bt445
# shellcheck source=tools/selftests/lib/selftest.sh
. "$TOP/tools/selftests/lib/selftest.sh"

# These make all free memory count as such, and as available to everyone.
echo 100000 >/proc/sys/vm/percpu_pagelist_high_fraction
echo 1024 >/proc/sys/vm/min_free_kbytes
echo 0 >/proc/sys/vm/watermark_boost_factor
echo 0 0 0 0 0 >/proc/sys/vm/lowmem_reserve_ratio

mode=mode0=108000000,1280/48/112/248,1024/1/3/38
load_board drm $mode
echo text >/dev/tty1
check_equal "an idle console has one mirror, of its own size" "mirror_bytes $((1280 * 1024))" \
	"$(sleep 1 && grep mirror_bytes "$(board_dir)/picture")"
run short-of-memory
unload_board

load_board fbdev depths=8 $mode
check_equal "at 8 bits fbdev takes no memory from the picture layer" "0 0" \
	"$(sed -n 's/.*_bytes //p' "$(board_dir)/picture" | xargs)"
expect-warning 'fb_set_par error'
run short-of-memory
check_fails "nobody was killed" eval 'dmesg | grep -q "Out of memory"'
finish
