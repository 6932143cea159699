# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A design with its own modes, one with none that works, one too large for memory, and a strap
# for another chip.
# chips: bt481a

small=mode0=12587500,320/8/48/24,240/4/3/15
root=/sys/kernel/config/ramdac-emu

picture_size() {
	head -n 2 "$(board_dir)/frame.ppm" | tail -n 1
}

dmesg --clear
check_match "256 KiB fits none of the default modes" 'Invalid argument' \
	"$(modprobe ramdac-emu chip="$CHIP" vram_size=256K 2>&1)"
check_equal "and the log has the reason for each" 8 "$(dmesg | grep -c 'mode[0-7] ([0-9x]*): ')"
check_match "such as the memory" 'mode1 \(640x480\): it does not fit in VRAM' "$(dmesg)"
check_match "or the clock" 'mode7 \(1600x1200\): the clock' "$(dmesg)"
check_fails "a mode may not be left out" modprobe ramdac-emu chip="$CHIP" "${small/0/1}"

load_board fbdev vram_size=256K $small mode1=12.5875M,320/8/48/24,200/24/3/35,+vsync
check_equal "with a mode of its own it starts" "320 240" "$(picture_size)"
run fb-check pattern "and shows the right picture"
check_equal "its modes are listed" "320x200 320x240" \
	"$(grep -o '[0-9]*x[0-9]*' /sys/class/graphics/fb0/modes | sort -u | xargs)"
check_equal "and read back" "${small#*=},-hsync,-vsync" "$(</sys/module/ramdac_emu/parameters/mode0)"
unload_board

load_board drm vram_size=256K $small
check_equal "KMS lists that mode alone" 320x240 "$(cat /sys/class/drm/card0-*/modes)"
check_equal "and its console shows it" "320 240" "$(picture_size)"
unload_board

dmesg --clear
modprobe ramdac-emu chip=bt458 frontend=none no_rs2 || bail "load a Bt458 with a Bt481A's strap"
check_match "a strap that the chip lacks gets a warning" 'no_rs2 .* nothing to a bt458' "$(dmesg)"
unload_board

# Eight of these are more than any test guest has.
modprobe ramdac-emu chip=none
dmesg --clear
for board in "$root"/big{1..8}; do
	mkdir "$board"
	echo none >"$board/frontend"
	echo 256M >"$board/vram_size"
	answer=$({ echo 1 >"$board/live"; } 2>&1) || break
done
check_match "a board too large for memory is refused" 'Cannot allocate memory' "$answer"
check_fails "without the OOM killer" grep -qi 'oom-kill' <<<"$(dmesg)"
rmdir $root/big*
