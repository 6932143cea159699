# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The generic board with banked VRAM: QEMU's VGA through its 64 KiB window, judged by QEMU's
# own screenshots. The bank is register 5 behind the same two ports as the mode.
# shellcheck source=tools/selftests/lib/selftest.sh
. "$TOP/tools/selftests/lib/selftest.sh"
# shellcheck source=tools/selftests/drm/lib/console.sh
. "$TOP/tools/selftests/drm/lib/console.sh"

export CHIP=bt478 SCREEN=800x600 SCREENSHOT=screenshot

# The manual's example, so that it cannot go stale.
settings=$(sed -n '/modprobe ramdac-generic chip=bt478 look_alike no_rs2 vram=0xa0000/,/[^\\]$/p' \
	"$TOP/Documentation/boards/generic.rst" | tr -d '\\\n')

# load_card FRONTEND
load_card() {
	# shellcheck disable=SC2086
	modprobe ramdac-generic ${settings#*ramdac-generic} frontend="$1" || bail "load it with $1"
}

# With no BIOS, nobody has let the palette through to the screen.
printf '\x20' | dd of=/dev/port bs=1 seek=$((0x3c0)) status=none

load_card fbdev
check_match "only the window is taken" '000a0000-000affff : ramdac-generic' "$(cat /proc/iomem)"
{ printf '\ec\e[?25l' && seq 60; } >/dev/tty1
run fb-check console "fbdev: the console, scrolled"
run fb-check pattern "fbdev: a picture drawn through mmap()"
rmmod ramdac-generic

load_card drm
write_console_colors
run kms-expect console "under KMS"
ppmrainbow -width 800 -height 600 red blue white >/tmp/rainbow.ppm
run kms-show /tmp/rainbow.ppm
rmmod ramdac-generic
finish
