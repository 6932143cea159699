# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Boots a SPARCstation 5 with a cgthree, a TCX or an S24 in QEMU.

SPARC=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=tools/vm/bare/lib.sh
. "$SPARC/../bare/lib.sh"

# use_board cgthree|tcx|s24: chooses the board for what follows. A caller may then change
# QEMU_OPTIONS, and COUNTED, which matches the lines of QEMU's trace that are to be counted.
use_board() {
	case $1 in
	cgthree)
		IN_TREE=cg3 OURS=ramdac-cgthree DEPTH=8 QEMU_OPTIONS=(-trace cg3_write)
		COUNTED='cg3_write.* addr:0x00000[048c] '
		;;
	tcx) IN_TREE=tcx OURS=ramdac-tcx DEPTH=8 QEMU_OPTIONS=() ;;
	s24) IN_TREE=tcx OURS=ramdac-tcx DEPTH=24 QEMU_OPTIONS=() ;;
	*) die "QEMU has no Sun board called '$1'" ;;
	esac
}
use_board cgthree

# prepare NAME: builds all that a boot needs, in the new directory $OUT.
prepare() {
	prepare_guest sparc32 sparc "$IN_TREE" "$SPARC" "$1" "$TOP/tools/lib/sun-requests.c"
}

load_ours() {
	insmod_steps "$MODULES" ramdac-fbdev "$OURS"
}

# monitor JSON: sends QEMU a command and waits for its answer.
monitor() {
	local reply

	echo "$1" >&"$to_monitor"
	while read -r -t 60 -u "$from_monitor" reply; do
		case $reply in
		'{"return"'*) return 0 ;;
		'{"error"'*) break ;;
		esac
	done
	say "QEMU did not take $1: $reply"
	return 1
}

screendump() {
	monitor '{"execute": "screendump", "arguments": {"filename": "'"$1"'"}}'
}

# serve PREFIX: logs the guest's output and answers its requests, until it is done.
serve() {
	local line before=0 now

	monitor '{"execute": "qmp_capabilities"}' || return
	while IFS= read -r -t "${TIMEOUT:-300}" -u "$from_guest" line; do
		line=${line%$'\r'}
		echo "$line" >>"$1.log"
		case $line in
		'SHOT '*)
			screendump "$1-${line#SHOT }.ppm" || return
			echo >&"$to_guest"
			;;
		REDRAW) screendump "$1-redrawn.ppm" || return ;;
		'COUNT '*)
			now=$(grep -cE "$COUNTED" "$1.trace")
			echo "$((now - before)) ${line#COUNT }" >>"$1.counts"
			before=$now
			echo >&"$to_guest"
			;;
		DONE) return 0 ;;
		FAILED:* | *'Kernel panic'* | 'Stopping execution'*) break ;;
		esac
	done
	tail -n 30 "$1.log" "$1.errors" >&2
	say "the guest did not finish; its log is $1.log"
	return 1
}

# boot NAME SIZE [KERNEL-OPTION]: runs the steps on stdin, on a screen of 1024x768 or, with a
# cgthree, 1152x900. $MACHINE may name another of QEMU's machines.
# Leaves $OUT/NAME.log, NAME-SHOT.ppm, and in NAME.counts the counted writes before each COUNT line.
boot() {
	local prefix=$OUT/$1 qemu status=0 to_guest from_guest to_monitor from_monitor

	cat >"$OUT/root/script"
	pack_initramfs "$OUT/root" >"$prefix.cpio"
	mkfifo "$prefix".{serial,monitor}.{in,out}
	exec {to_guest}<>"$prefix.serial.in" {to_monitor}<>"$prefix.monitor.in" \
		{from_monitor}<>"$prefix.monitor.out"
	# With graphics=off the firmware uses the serial line; at 1152x900 its own console crashes.
	# Only QEMU holds the writing end of serial.out, so reading stops if it dies.
	qemu-system-sparc -M "${MACHINE:-SS-5},graphics=off" -m 256 -vga "$IN_TREE" -g "$2x$DEPTH" -display none \
		-kernel "$KERNEL/vmlinux" -initrd "$prefix.cpio" \
		-append "console=ttyS0 kunit.enable=1 sysctl.debug.exception-trace=0 ${3:-}" \
		-serial stdio -qmp "pipe:$prefix.monitor" "${QEMU_OPTIONS[@]}" -D "$prefix.trace" \
		<"$prefix.serial.in" >"$prefix.serial.out" 2>"$prefix.errors" &
	qemu=$!
	# shellcheck disable=SC2064
	trap "kill $qemu" EXIT
	exec {from_guest}<"$prefix.serial.out"

	serve "$prefix" || status=1
	trap - EXIT
	kill "$qemu"
	wait "$qemu"
	exec {to_guest}>&- {from_guest}<&- {to_monitor}>&- {from_monitor}<&-
	rm "$prefix".{serial,monitor}.{in,out} "$prefix.cpio"
	"$SCRIPTS/check-log" "$prefix.log" && return $status
}
