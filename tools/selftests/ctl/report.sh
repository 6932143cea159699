# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# ramdacctl report on healthy and faulty boards, without a terminal.
# chips: bt459

# shellcheck source=tools/selftests/ctl/lib/ctl.sh
. "$TOP/tools/selftests/ctl/lib/ctl.sh"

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
	check_match "$frontend: the kernel" "kernel +$(uname -r | sed 's/+/[+]/g')" "$(section Machine)"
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
	expect-warning drm_crtc_wait_one_vblank
	set_faults stuck_low=0 dead_dacs=0 port_low=0 retrace=0
	report
	check_match "$frontend: it names the retrace" "^1 .*no retrace" "$status $(section Faults)"
	set_faults retrace=1
}

start drm "$small_mode"
echo "ramdac: a program wrote this" >/dev/kmsg
hostname_before=$(</proc/sys/kernel/hostname)
echo private-name >/proc/sys/kernel/hostname
healthy
echo "$hostname_before" >/proc/sys/kernel/hostname
check_match "the registers are decoded" "multiplex 4:1" "$(section Registers)"
check_match "our lines of the log are there" "ramdac" "$(section 'Kernel log')"
check_fails "nothing personal is" grep -E 'private-name|a program wrote|ommand line' ramdac-report.txt
faulty
unload_board

start fbdev "$small_mode"
echo 1 >/sys/class/graphics/fb0/blank
healthy
check_equal "a blanked board is measured, and left blanked" blank "$(<"$dac/output")"
echo 0 >/sys/class/graphics/fb0/blank
faulty
check_match "a file that cannot be made" "^1 .*no/such: No such" "$(outcome ramdacctl report no/such)"
unload_board

start drm "$small_mode" interrupt=0 write_only=1
unshare -m sh -c 'mount -t tmpfs none /sys/kernel/debug && ramdacctl report -' \
	<&9 >ramdac-report.txt 2>messages
check_match "it says what it could not find out" \
	"^0 the registers: .*debugfs .*has no interrupt .*cannot read the chip" \
	"$? $(section 'Left out')"
