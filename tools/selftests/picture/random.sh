# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Random drawing through both front ends, converted depths included, on every kind of VRAM.
# chips: bt458 bt445 bt451 bt457 bt481a
# sample: bt458

declare -f suspend_guest >suspend.sh
suspend='. ./suspend.sh && suspend_guest'
for vram in '' bank_size=64k vram_port 'vram_port vram_write_only scanout=0'; do
	note "${vram:-mapped}"
	# shellcheck disable=SC2086
	load_board fbdev lose_state=1 vram_size=1M "$SMALL_MODE" $vram
	run fb-random "$(stress_size 24 500)" "$suspend"
	unload_board

	# shellcheck disable=SC2086
	load_board drm lose_state=1 $vram
	run kms-random "$(stress_size 22 500)" "$suspend"
	unload_board
done
