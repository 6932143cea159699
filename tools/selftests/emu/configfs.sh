# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Boards made through configfs: several at once, bad values, and removal.
# chips: bt459

root=/sys/kernel/config/ramdac-emu

put() {
	echo "$3" >"$root/$1/$2"
}

get() {
	cat "$root/$1/$2"
}

# make_board NAME SETTING=VALUE...
make_board() {
	local setting

	mkdir "$root/$1" || bail "make $1"
	for setting in "${@:2}" live=1; do
		put "$1" "${setting%%=*}" "${setting#*=}" || bail "set $setting on $1"
	done
}

attribute() {
	cat "/sys/class/ramdac/$(get "$1" device)/$2"
}

debug_dir() {
	echo "/sys/kernel/debug/ramdac/$(get "$1" device)"
}

# The colors of the last pixel on the screen, which the console's text does not reach.
last_pixel() {
	tail -c 3 "$(debug_dir "$1")/frame.ppm" | od -An -tx1 | tr -d ' '
}

# refused BOARD SETTING VALUE HINT
refused() {
	local before

	before=$(get "$1" "$2")
	dmesg --clear
	check_match "$2=$3 is refused" "Invalid argument" "$(put "$@" 2>&1)"
	check_match "the log explains $2=$3" "$4" "$(dmesg)"
	check_equal "$2 keeps its value" "$before" "$(get "$1" "$2")"
}

modprobe ramdac-emu chip=none || bail "load with no board"
check_fails "chip=none makes no board" board_dir

mkdir $root/draft
check_equal "every parameter is a file" "$(ls /sys/module/ramdac_emu/parameters)" \
	"$(find $root/draft -type f ! -name live ! -name device -printf '%f\n' | sort)"
put draft overlay_bits 1
put draft chip bt468
check_equal "settings follow the chip" 8 "$(get draft mux_ratios)"
check_equal "a setting that was given stays" 1 "$(get draft overlay_bits)"
put draft grade_hz 170M
check_equal "M is a million in a rate" 170000000 "$(get draft grade_hz)"

refused draft chip bt999 "bt445 .* bt481a"
refused draft frontend vga "drm fbdev none"
refused draft vram_size 1G "0 to 268435456"
refused draft vram_size -1 "0 to"
refused draft cycle_ns 99999999999999999999 "0 to"
refused draft cycle_ns "" "0 to"
refused draft mux_ratios 0,4 "1 to 64"
refused draft mux_ratios 65 "1 to 64"
refused draft cursor_dx -5000 "4095"
refused draft interrupt maybe "0 or 1"
refused draft gang 16bit "none 8bit 24bit"

put draft gang 8-bit
put draft sync_guns green
check_equal "the generic board's spellings read back as the emulated one's" "8bit 2" \
	"$(get draft gang) $(get draft sync_guns)"
put draft chip bt458
refused draft live 1 "gang must be"
put draft chip bt468
put draft gang none
put draft mux_ratios 4
refused draft live 1 "mux"
put draft mux_ratios 8
put draft absent ones
check_match "an empty socket is no device" "No such device" "$(put draft live 1 2>&1)"
put draft absent no
check "the corrected design works" put draft live 1
check_match "a live board cannot be redesigned" "busy" "$(put draft chip bt458 2>&1)"
check "it can be switched off" put draft live 0
check_fails "which removes its device" board_dir
rmdir $root/draft

make_board one chip=bt459 frontend=fbdev revision=A vram_size=2M mux_ratios=4,5 interrupt=0
make_board two chip=bt445 frontend=drm grade_hz=135M ref_hz=14.31818M
make_board three chip=bt457 frontend=fbdev gang=24-bit vram_size=16M
make_board four chip=bt481a frontend=drm no_rs2=1

check_equal "each has its chip" "bt459 bt445 bt457 bt481a" \
	"$(attribute one chip) $(attribute two chip) $(attribute three chip) $(attribute four chip)"
check_equal "the revision is detected" A "$(attribute one revision)"
check_equal "VRAM has the size asked for" 2097152 "$(attribute one vram_size)"
check_equal "the grade is the one asked for" 135000000 "$(attribute two max_clock_hz)"

# DRM lights a display that has no console on it only when asked to.
for blank in /sys/class/graphics/fb[0-9]*/blank; do
	echo 0 >"$blank"
done
for board in one two three four; do
	check "$board starts its first mode" wait_for grep -q "blank 0" "$(debug_dir $board)/pins"
done
# The nearest that the crystal gives to 65 MHz is 36 / (4 * 2) times its own rate.
check_match "the pixel clock comes from the crystal" "pixel_hz $((14318180 * 36 / 8 / 10)).$" \
	"$(<"$(debug_dir two)/pins")"

# Overlay color 1 over the whole screen, a different one on each board.
color=0x102030
for board in one two three four; do
	color=$((color + 0x210000))
	printf '1:%06x\n' $color >"/sys/class/ramdac/$(get $board device)/overlay_colors"
	head -c $((2048 * 768)) /dev/zero | tr '\0' '\1' >"$(debug_dir $board)/overlay"
done
check_equal "each board shows its own picture" "312030 522030 732030 942030" \
	"$(last_pixel one) $(last_pixel two) $(last_pixel three) $(last_pixel four)"

check_fails "the module stays while it has boards" rmmod ramdac-emu
gone=$(debug_dir two)
for board in two one three four; do
	check_equal "$board breaks no rule" "" "$(<"$(debug_dir $board)/violations")"
	check "$board can be removed while live" rmdir $root/$board
	if [ $board = two ]; then
		check_fails "its files are gone" test -e "$gone"
		check_equal "the others go on" 942030 "$(last_pixel four)"
	fi
done
check_fails "no board is left" board_dir
