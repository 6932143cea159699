# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Boots an SGI Indigo2 with a Newport in MAME, on the boot ROM in rom/.

IP22=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=tools/vm/mame/lib.sh
. "$IP22/../mame/lib.sh"

MACHINE=indigo2_4415
# Physical addresses.
export KERNEL_AT=0x08002000 INITRAMFS_AT=0x09000000

# MAME's cursor is offset by 31 on every revision of the board, and it reports an early one.
CURSOR_DX=10
# shellcheck disable=SC2034
LOAD_OURS="insmod ramdac-newport cursor_dx=$CURSOR_DX"

# prepare NAME: builds all that a boot needs, in the new directory $OUT.
prepare() {
	prepare_guest ip22 mipseb newport_con "$IP22" "$1"
	mipsel-linux-gnu-objcopy -O binary "$KERNEL/vmlinux" "$OUT/kernel" || exit
	blank_roms $MACHINE || exit
	# In an erased EEPROM, Linux would read the size of a cache that is not there.
	mkdir -p "$OUT/nvram/$MACHINE"
	truncate -s 256 "$OUT/nvram/$MACHINE/eeprom"
}

# The steps that load all but the board's own module.
load_common() {
	insmod_steps "$MODULES" ramdac-fbdev ramdac-drm ramdac-newport | grep -v ramdac-newport
}

# build_rom COMMAND-LINE
build_rom() {
	local entry file

	entry=$(mipsel-linux-gnu-readelf -h "$KERNEL/vmlinux" | awk '/Entry point/ { print $NF }')
	mipsel-linux-gnu-gcc -EB -march=mips2 -mno-abicalls -G0 -O2 -Wall -Werror -ffreestanding \
		-nostdlib -static -fno-pic -no-pie -fno-stack-protector -Wl,--build-id=none \
		-DKERNEL_ENTRY="$entry" -DCOMMAND_LINE="\"$1\"" -T "$IP22/rom/rom.ld" \
		-o "$OUT/rom.elf" "$IP22"/rom/*.[cS] || return
	for file in "$OUT/roms/$MACHINE"/ip22prom*; do
		mipsel-linux-gnu-objcopy -O binary --pad-to 0xffffffffbfc80000 \
			"$OUT/rom.elf" "$file" || return
	done
}

# shoot NAME EXPECTED...: says whether "compare" finds $OUT/NAME.ppm as EXPECTED.
shoot() {
	local expected=("${@:2}")

	[ "$2" != console ] || expected=(console "$OUT/log" "${@:3}")
	"$OUT/compare" --newport "$OUT/$1.ppm" "${expected[@]}"
}

# run_machine xl8|xl24: runs the steps on stdin.
run_machine() {
	local ramdisk

	# The port is slow, and the kernel's messages would cut into the guest's. A screenshot takes
	# a few frames of the guest's own time, however busy the host is, so it needs no answer.
	sed -e 's/^shot \(.*\)/echo SHOT \1\ndrain 150/;t' -e 's/$/\ndrain/' >"$OUT/root/script"
	pack_initramfs "$OUT/root" >"$OUT/initramfs"
	printf -v ramdisk 'rd_start=%#x rd_size=%d' $((0x80000000 + INITRAMFS_AT)) \
		"$(stat -c %s "$OUT/initramfs")"
	# Linux's driver would wait for ever for MAME's SCSI controller to finish its reset.
	build_rom "console=ttyS0,38400 initcall_blacklist=sgiwd93_module_init $ramdisk" || return

	run_mame "$IP22/boot.lua" $MACHINE -gio64_gfx "$1" -ioc2:kbd '' -ioc2:aux '' \
		-seconds_to_run 280
}

# boot xl8|xl24 COMMAND: runs the steps on stdin, and then COMMAND with the words of each "shot".
boot() {
	local steps words loops

	steps=$(cat)
	# MAME's recompiler crashes if an interrupt returns to certain places. A skew moves them.
	for loops in 0 3001 7919 12503 17389; do
		run_machine "$1" <<<"skew $loops"$'\n'"$steps"
		[ $? -eq $((128 + $(kill -l SEGV))) ] || break
		say "MAME itself has crashed"
	done
	while read -ra words; do
		"$2" "${words[@]}"
	done < <(sed -n 's/^SHOT //p' "$OUT/log")

	if ! grep -qx DONE "$OUT/log"; then
		tail -n 30 "$OUT/log" "$OUT/mame.log" >&2
		say "the guest did not finish; its log is $OUT/log"
		return 1
	fi
	"$SCRIPTS/check-log" "$OUT/log"
}
