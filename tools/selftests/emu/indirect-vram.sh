# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The console and programs on VRAM that is banked, and on VRAM that cannot be mapped.
# chips: bt481a bt445

declare -f suspend_guest >suspend.sh
for settings in bank_size=64k vram_port; do
	note "$settings"
	load_board fbdev lose_state=1 vram_size=2M $settings
	run fb-console
	run fb-device
	run fb-suspend '. ./suspend.sh && suspend_guest'
	check "the self-test passes" eval 'echo 1 >/sys/class/ramdac/*/selftest'
	unload_board
done
