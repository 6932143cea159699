# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# ramdacctl report on healthy and faulty boards, with and without a terminal.
# chips: bt459

# shellcheck source=tools/selftests/ctl/lib/ctl.sh
. "$TOP/tools/selftests/ctl/lib/ctl.sh"

SMALL=mode0=12587500,320/8/48/24,240/4/3/15

section() {
	sed -n "/^== $1 ==/,/^$/p" ramdac-report.txt | sed 1d | tr '\n' ' '
}

report() {
	ramdacctl report <&9 2>messages
	status=$?
}

set_faults() {
	for setting; do
		echo "${setting#*=}" >"$(board_dir)/${setting%=*}"
	done
}

healthy() {
	report
	check_equal "$frontend: a healthy board has no fault" "0 none found " "$status $(section Faults)"
	check_match "$frontend: the kernel" "kernel +$(uname -r)" "$(section Machine)"
	check_match "$frontend: the board" "chip +bt459 .*$frontend .*320x240" "$(section Board)"
	check_match "$frontend: the wiring" " cursor_dx=0 " "$(section Wiring)"
	check_match "$frontend: the retrace" "arrives measured +[0-9.]+ Hz.* mode +120.11 Hz" \
		"$(section Retrace)"
	check_match "$frontend: the self-test" "palette: ok" "$(section Self-test)"
	check_match "$frontend: the checks are left out" "no terminal" "$(section 'Left out')"
}

faulty() {
	set_faults stuck_entry=77 stuck_low=0x000800 dead_dacs=4 port_byte=1 port_low=0x10
	report
	for fault in 'entry 77 green bit 3' 'the blue output' 'pixel port: FAILED'; do
		check_match "$frontend: it names $fault" "^1 .*$fault" "$status $(section Faults)"
	done
	set_faults stuck_low=0 dead_dacs=0 port_low=0 retrace=0
	report
	check_match "$frontend: it names the retrace" "^1 .*no retrace" "$status $(section Faults)"
	set_faults retrace=1
}

has_said() {
	[ "$(grep -o "$2" said | wc -l)" -ge "$1" ]
}

# Runs the report on a terminal, whose keyboard is descriptor 8.
begin_walk() {
	rm -f keys && mkfifo keys && : >said
	# shellcheck disable=SC2016
	script -qec 'echo $$ >pid && exec ramdacctl report' /dev/null <keys >said &
	walker=$!
	exec 8>keys
}

walk() {
	local before

	before=$(frame_sum)
	begin_walk
	echo >&8
	wait_for has_said 1 Showing
	printf '%s\n' ffffff ffff00 00ffff 00ff00 ff00ff ff0000 0000ff 000000 | tiles 8 1 |
		expect "the first check shows its bars"
	printf '%s\n' '' maybe y '' '' 'n green has steps' s '' '' yes '' >&8
	wait_for has_said 4 Showing
	printf '%s\n' "0 0 $width $height 0000ff" '64 64 32 32 000000' |
		expect "the chip's check covers its square with the cursor"
	kill "$(<pid)"
	wait $walker
	check_equal "$frontend: a no is a fault" "1 check, Ramps: the answer was no: green has steps " \
		"$? $(section Faults)"
	exec 8>&-
	check_match "$frontend: the answers outlast a signal" \
		"Colors: yes .*Ramps: NO.*Geometry: skipped .*Speckles: yes .*position: not asked" \
		"$(section Checks)"
	check "$frontend: and the screen comes back" wait_for frame_is "$before"
}

start drm $SMALL
echo "ramdac: a program wrote this" >/dev/kmsg
hostname_before=$(</proc/sys/kernel/hostname)
echo private-name >/proc/sys/kernel/hostname
healthy
echo "$hostname_before" >/proc/sys/kernel/hostname
check_match "the registers are decoded" "multiplex 4:1" "$(section Registers)"
check_match "our lines of the log are there" "ramdac" "$(section 'Kernel log')"
check_fails "nothing personal is" grep -E 'private-name|a program wrote|ommand line' ramdac-report.txt
walk
faulty
unload_board

start fbdev $SMALL
echo 4 >/sys/class/graphics/fb0/blank
healthy
check_equal "a blanked board is measured, and left blanked" off "$(<"$dac/output")"
echo 0 >/sys/class/graphics/fb0/blank
walk
faulty
check_match "a file that cannot be made" "^1 .*no/such: No such" "$(outcome ramdacctl report no/such)"
unload_board

start drm $SMALL interrupt=0 write_only=1
unshare -m sh -c 'mount -t tmpfs none /sys/kernel/debug && ramdacctl report -' \
	<&9 >ramdac-report.txt 2>messages
check_match "it says what it could not find out" \
	"^0 the registers: .*debugfs .*has no interrupt .*cannot read the chip" \
	"$? $(section 'Left out')"

printf '\n%.0s' 1 2 3 4 5 |
	script -qec "$TOP/build/selftests/bare/ramdacctl report" /dev/null >said
check_match "without libdrm it says why there is no picture" "built without libdrm" "$(<said)"
check_match "and leaves the checks out" "Colors: not asked: the picture" "$(section 'Left out')"
