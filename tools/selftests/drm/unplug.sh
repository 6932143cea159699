# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The device goes away under a client that has it open and mapped.
# kernel: uml

driver=/sys/bus/platform/drivers/ramdac-drm

load_board drm
device=$(basename "$driver"/ramdac-drm.*)
run kms-survive unplug "echo $device >$driver/unbind"
check "the front end binds again" eval "echo $device >$driver/bind"

echo 4 >/sys/class/graphics/fb0/blank
check_equal "the console can turn the output off" 0 "$(board_pin hsync)"
echo "$device" >$driver/unbind
check_equal "unbinding leaves it on" 1 "$(board_pin hsync)"
check_no_violations

board=/sys/bus/platform/devices/$(basename "$(board_dir)")
echo "${board##*/}" >"$board/driver/unbind"
echo ramdac-drm >"$board/driver_override"
check_fails "a device that the core did not make is refused" \
	eval "echo ${board##*/} >$driver/bind"
echo >"$board/driver_override"
echo "${board##*/}" >/sys/bus/platform/drivers_probe

run kms-survive unplug 'rmmod ramdac_emu'
