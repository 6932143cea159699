# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Boots a DECstation 5000/200 with a PMAG-BA in GXemul, which draws it on an Xvfb.

DECSTATION=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=tools/vm/bare/lib.sh
. "$DECSTATION/../bare/lib.sh"

# prepare NAME: builds all that a boot needs, in the new directory $OUT.
prepare() {
	prepare_guest decstation mips pmag-ba-fb "$DECSTATION" "$1"
}

# The steps that load all but the board's own module.
load_common() {
	insmod_steps "$MODULES" ramdac-fbdev ramdac-drm ramdac-tc
}

# shoot NAME EXPECTED...: takes $OUT/NAME.ppm, and says whether "compare" finds it as EXPECTED.
# GXemul redraws its window when it gets round to it, so this waits for the right picture.
shoot() {
	local shot=$OUT/$1.ppm deadline=$((SECONDS + 30)) expected=("${@:2}")

	[ "$2" != console ] || expected=(console "$OUT/log" "${@:3}")
	until xwdtopnm -quiet "$OUT/Xvfb_screen0" | pamdepth -quiet 255 >"$shot" &&
		"$OUT/compare" "$shot" "${expected[@]}" 2>"$OUT/difference"; do
		if [ $SECONDS -ge $deadline ]; then
			cat "$OUT/difference" >&2
			return 1
		fi
		sleep 0.3
	done
}

# serve COMMAND: logs the guest's output until it is done, and runs COMMAND for each "shot" step.
serve() {
	local line words

	while IFS= read -r -t "${TIMEOUT:-300}" -u "$from_guest" line; do
		echo "$line" >>"$OUT/log"
		case $line in
		'SHOT '*)
			read -ra words <<<"${line#SHOT }"
			"$1" "${words[@]}"
			printf a >&"$to_guest"
			;;
		DONE) return 0 ;;
		FAILED:* | *'Kernel panic'*) break ;;
		esac
	done
	tail -n 30 "$OUT/log" "$OUT/gxemul.log" >&2
	say "the guest did not finish; its log is $OUT/log"
	return 1
}

# boot COMMAND: runs the steps on stdin, and COMMAND with the words of each "shot" step.
# $DEBUGGER may name a file of commands for GXemul's debugger.
boot() {
	local address=0x81000000 display xvfb gxemul status=0 to_guest from_guest

	{ echo keyboard && cat; } >"$OUT/root/script"
	pack_initramfs "$OUT/root" >"$OUT/initramfs"
	mkfifo "$OUT"/{display,serial.in,serial.out}
	exec {to_guest}<>"$OUT/serial.in" {from_guest}<>"$OUT/serial.out"

	Xvfb -displayfd 3 -screen 0 1024x864x24 -fbdir "$OUT" -nocursor -nolisten tcp \
		3>"$OUT/display" >"$OUT/xvfb.log" 2>&1 &
	xvfb=$!
	read -r display <"$OUT/display" || die "Xvfb did not start: $(cat "$OUT/xvfb.log")"

	# The card is there only with -X.
	(
		cd "$OUT" || exit
		DISPLAY=:$display XTERM=$DECSTATION/serial SERIAL=$OUT/serial \
			exec gxemul -q -X -e 3max -M 64 \
			-o "console=ttyS3 rd_start=$address rd_size=$(stat -c %s initramfs)" \
			"0xffffffff${address#0x}:initramfs" "$KERNEL/vmlinux"
	) <"${DEBUGGER:-/dev/null}" >"$OUT/gxemul.log" 2>&1 &
	gxemul=$!
	# shellcheck disable=SC2064
	trap "kill $gxemul $xvfb" EXIT

	serve "$1" || status=1
	trap - EXIT
	kill "$gxemul" "$xvfb"
	wait "$gxemul" "$xvfb"
	exec {to_guest}>&- {from_guest}<&-
	rm "$OUT"/{display,serial.in,serial.out,initramfs}
	"$SCRIPTS/check-log" "$OUT/log" && return $status
}
