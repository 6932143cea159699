#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# For tools/vm/run: the drivers and the rules of tools/system under the host's udev.
# shellcheck source=tools/lib/tap.sh
. "$TOP/tools/lib/tap.sh"

rules=/run/udev/rules.d dac=/sys/class/ramdac/ramdac-emu.0
mkdir -p $rules

# A value other than the default for each setting that the example lacks.
declare -A settings=([read_mask]=0x7f [blink_mask]=0x80 [overlay_read_mask]=0x03
	[overlay_blink_mask]=0x01 [overlay_mode]=keyed [underlay_color]=102030 [cursor_blink]=1
	[overlay_colors]="102030$(printf ' 0000%02x' {1..15})" [cursor_colors]='aa5500 000000 ffffff'
	[crosshair_color]=1 [crosshair_thickness]=3 [crosshair_merge]=or [crosshair_position]='50 60'
	[crosshair_window]='10 20 300 200' [pedestal]=1 [pll_output]=blank)
for name in "${!settings[@]}"; do
	echo "ACTION==\"add\", SUBSYSTEM==\"ramdac\", ATTR{$name}=\"${settings[$name]}\""
done >$rules/91-rest.rules
sed 's/^#\([A-Z]\)/\1/' "$TOP/tools/system/90-ramdac-settings.rules" >$rules/90-example.rules
settings+=([adaptive_palette]=0 [dither]=0 [sync_on_green]=0 [blink_rate]=32/32)

# A PC has no TURBOchannel, so /dev/null's subsystem stands in for it.
sed 's/"tc"/"mem"/' "$TOP/tools/system/60-ramdac.rules" >$rules/60-ramdac.rules

/usr/lib/systemd/systemd-udevd --daemon 2>/dev/null
udevadm trigger --settle --action=add /dev/null
check "the TURBOchannel rule loads both modules" \
	test -e /sys/module/ramdac_pmag_ba -a -e /sys/module/ramdac_pmagb_b

for frontend in drm fbdev; do
	modprobe ramdac-emu chip=bt459 sync_guns=green frontend=$frontend
	udevadm settle
	for name in "${!settings[@]}"; do
		read -r value <"$dac/$name"
		# A front end's cursor brings its own colors, and leaves the crosshair's.
		[ "$name" != cursor_colors ] || value="${value%% *} 000000 ffffff"
		check_equal "$frontend: a rule sets $name" "${settings[$name]}" "$value"
	done
	rmmod ramdac-emu
done
rm $rules/*
udevadm control --reload

# names CLASS/PATTERN: the board of each such device, with its seat ID and its links.
names() {
	local device

	udevadm settle
	# shellcheck disable=SC2231
	for device in /sys/class/$1; do
		echo "$(basename "$(realpath "$device/device/..")")" \
			"$(udevadm info -q property --property=ID_FOR_SEAT,DEVLINKS "$device" | xargs)"
	done | sort
}

modprobe ramdac-emu chip=none
for name in a b; do
	mkdir /sys/kernel/config/ramdac-emu/$name
	echo drm >/sys/kernel/config/ramdac-emu/$name/frontend
	echo 1 >/sys/kernel/config/ramdac-emu/$name/live
done
cards=$(names 'drm/card?') buffers=$(names 'graphics/fb?')
check "by-path names the board" test -e /dev/dri/by-path/platform-ramdac-drm.ramdac-emu.1-card
check_match "so does the seat ID" '^ramdac-emu.1 .*ID_FOR_SEAT=drm-\S*ramdac-emu_1' "$cards"
driver=/sys/bus/platform/drivers/ramdac-emu
for n in 0 1; do echo ramdac-emu.$n >$driver/unbind; done
for n in 1 0; do echo ramdac-emu.$n >$driver/bind; done
check_match "the boards have changed places" /ramdac-emu.1/ "$(realpath /sys/class/drm/card0)"
check_equal "each card keeps its names" "$cards" "$(names 'drm/card?')"
check_equal "and each frame buffer" "$buffers" "$(names 'graphics/fb?')"
finish
