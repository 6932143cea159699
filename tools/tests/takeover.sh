# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# When a real board may take the display. Needs QEMU's VGA, "memmap=16M$512M" and "nopat", without
# which x86 would put right the cache mode of any page by itself. Run it with "nomodeset" too.
# shellcheck source=tools/selftests/lib/selftest.sh
. "$TOP/tools/selftests/lib/selftest.sh"

modules=/lib/modules/$(uname -r)
board=(chip=bt458 look_alike vram=0x20000000:1M dac=0x20100000:4 'mode0=25175000,640/16/96/48,480/10/2/33')

# Offers QEMU's card to the Mach32's driver, which finds out that it is none once it touches it.
offer_card() {
	modprobe ramdac-mach32 "$@" && echo 1234 1111 >/sys/bus/pci/drivers/ramdac-mach32/new_id
}

is_taken() {
	compgen -G '/sys/class/ramdac/*' >/dev/null
}

if grep -qw nomodeset /proc/cmdline; then
	check_fails "nomodeset refuses a described board" modprobe ramdac-generic "${board[@]}"
	offer_card
	check_equal "both boards say why they are left alone" 2 "$(dmesg | grep -c 'because of nomodeset')"
	check_fails "the Mach32's ports are not touched" grep -q 'no PCI Mach32' <(dmesg)
	modprobe ramdac-emu
	check "the emulated board still works" test -e /dev/fb0
	finish
	exit
fi

for name in generic mach32; do
	check_match "an initramfs with ramdac-$name gets a front end" 'ramdac-fbdev\.ko' \
		"$(modprobe --show-depends ramdac-$name)"
done

mv "$modules/ramdac-fbdev.ko" /tmp/
depmod
check "without its front end a board's module loads" modprobe ramdac-generic "${board[@]}"
offer_card
check_fails "but takes nothing" is_taken
check_fails "and touches nothing" grep -q 'no PCI Mach32' <(dmesg)
check_equal "and says so, once" 2 "$(dmesg | grep -c 'until the ramdac-fbdev module')"
mv /tmp/ramdac-fbdev.ko "$modules/"
depmod
modprobe ramdac-fbdev
check "it is taken when the front end comes" wait_for test -e /dev/fb0
check "and so is the card tried" wait_for eval "dmesg | grep -q 'no PCI Mach32'"
rmmod ramdac-mach32

check_match "the Mach32 refuses a range that falls" 'Invalid argument' \
	"$(offer_card hfreq_hz=60k,30k 2>&1)"
offer_card hfreq_hz=31k,48.5k vfreq_hz=56,72
check_equal "and takes one that rises" "31000,48500 56,72" \
	"$(cat /sys/module/ramdac_mach32/parameters/[hv]freq_hz | xargs)"

modprobe cache-mode
check_equal "after an unbind, a mapping of VRAM shows a cached page" cached \
	"$(fb-read-map /sys/bus/platform/drivers/ramdac-generic/unbind ramdac-generic)"
finish
