# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Usage: pc-console.sh 'VGA+'|'frame buffer device'
# No emulator has a Mach32 with a Bt481, but its dealings with that kind of console can be
# tried on QEMU's VGA, and judged by QEMU's screenshots.
# shellcheck source=tools/lib/tap.sh
. "$TOP/tools/lib/tap.sh"

console=$1
# The VESA mode is 1024x768 at 16 bits.
if [ "$console" = VGA+ ]; then line_bytes=0; else line_bytes=2048; fi

bound_console() {
	local dir

	for dir in /sys/class/vtconsole/*; do
		[ "$(cat "$dir/bind")" = 0 ] || cut -d ' ' -f 2- "$dir/name"
	done
}

# picture [FIRST]: writes lines that count from there, and prints a digest of the screen.
picture() {
	[ $# -eq 0 ] || { printf '\ec\e[?25l\e[32;44m' && seq -s ' text ' "$1" 999; } >/dev/tty1
	screenshot && cksum </out/screen.ppm
}

dmesg -n 1
check_equal "the console is of the kind that is to be tried" "$console" "$(bound_console)"
other=$(picture 2)
before=$(picture 1)
check "a screenshot shows what was written" test "$other" != "$before"

modprobe ramdac-mach32 || bail "load the driver"
check_match "its alias is the Mach32's" '^pci:v00001002d00004158' "$(modinfo -F alias ramdac-mach32)"
echo 1234 1111 >/sys/bus/pci/drivers/ramdac-mach32/new_id
check_match "it refuses another card" 'no PCI Mach32 answers' "$(dmesg)"
check_equal "whose console stays" "$console $before" "$(bound_console) $(picture)"
rmmod ramdac-mach32

for turn in first second; do
	modprobe borrow-console || bail "load the borrower"
	check_equal "the $turn time, the console lets go" "dummy device" "$(bound_console)"
	check_match "and tells the length of its lines" "lines of $line_bytes bytes" "$(dmesg)"
	check "and its picture is spoiled" test "$(picture)" != "$before"
	rmmod borrow-console
	check_equal "it comes back" "$console" "$(bound_console)"
	check_equal "and draws text as it did" "$other $before" "$(picture 2) $(picture 1)"
done
finish
