# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Four reads of the Bt481A's mask open a door to command register A. A dump must not leave it open.
# chips: bt481a

for no_rs2 in 0 1; do
	load_board fbdev no_rs2=$no_rs2
	fbset 640x480-60
	registers=$(board_dir)/registers
	mask=(/sys/class/ramdac/*/read_mask)
	mapfile -t first <"$registers"
	for dumps in {1..8}; do
		for ((i = 0; i < dumps; i++)); do
			mapfile -t now <"$registers"
		done
		# In command register A this value would select true color.
		echo 0xe0 >"${mask[0]}"
		mapfile -t now <"$registers"
		changed=''
		for i in "${!now[@]}"; do
			[ "${now[i]}" = "${first[i]}" ] || changed+=${now[i]#*: }
		done
		check_equal "after $dumps dumps a write changes the mask and nothing else" 0xe0 "$changed"
		echo 0xff >"${mask[0]}"
	done
	run fb-check pattern "the picture is right, with no_rs2=$no_rs2"
	unload_board
done
