# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Only what changed is written, with two frames in VRAM or one, and the picture is always right.
# chips: bt459 bt445 bt451 bt481a

declare -f suspend_guest >suspend.sh
for settings in '' 'scanout=0 depths=8'; do
	# shellcheck disable=SC2086
	load_board drm lose_state=1 $settings
	run kms-traffic
	run kms-random "$(stress_size 40 1000)" '. ./suspend.sh && suspend_guest'
	unload_board
done
