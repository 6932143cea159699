# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The palette follows a true-color picture, under both front ends.
# chips: bt458 bt459 bt451
# sample: bt458
# kernel: uml

for frontend in fbdev drm; do
	note $frontend
	ADAPTIVE=1 load_board $frontend vram_size=256k "$SMALL_MODE"
	run adaptive
	unload_board
done
