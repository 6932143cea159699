# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A program that only reads through a mapping, as for a screenshot, leaves the copy's pages sound.
# chips: bt481a

for vram in bank_size=64k vram_port; do
	load_board fbdev vram_size=1M $vram
	check "$vram: a program reads the picture" fb-read-map
	unload_board
	check_fails "$vram: its pages are freed in a good state" grep -q 'Bad page' <(dmesg)
done
