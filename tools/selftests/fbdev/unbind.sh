# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The front end, the board and the board's module each go away under a program that uses them.
# kernel: uml
# chips: bt459 bt445 bt481a

drivers=/sys/bus/platform/drivers

# device_of DRIVER
device_of() {
	basename "$drivers/$1/$1".*
}

works() {
	wait_for test -e /dev/fb0 && fbset 640x480-60
	run fb-check pattern "the new device works"
}

load_board fbdev
device=$(device_of ramdac-fbdev)
run fb-unbind "echo $device >$drivers/ramdac-fbdev/unbind"
check_equal "writes to the old mapping did not reach VRAM" 0 \
	"$(head -c 262144 "$(board_dir)/vram" | tail -c 200000 | tr -dc Z | wc -c)"
echo "$device" >$drivers/ramdac-fbdev/bind
works
check_no_violations

device=$(device_of ramdac-emu)
run fb-unbind "echo $device >$drivers/ramdac-emu/unbind"
echo "$device" >$drivers/ramdac-emu/bind
works
check_no_violations

run fb-unbind "rmmod ramdac-emu"
load_board fbdev
works
