# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Which files each chip has, what they say, the video levels on the pins, and the self-test.

load_board fbdev
fbset 640x480-60
board=$(board_dir)
cd "/sys/class/ramdac/${board##*/}" || bail "find the board in sysfs"

# put FILE VALUE
put() {
	echo "$2" >"$1"
}

blink='blink_mask blink_rate overlay_blink_mask overlay_mode cursor_blink cursor_colors'
crosshair=$(echo crosshair_{color,merge,position,thickness,window})
overlay='overlay_colors overlay_read_mask'
bits=8 cursor=64 revision=unknown
case $CHIP in
bt445) files="$blink pedestal signature sync_on_green" mhz=150 revision=D ;;
bt451) files=$blink mhz=165 bits=4 ;;
bt457*) files=$blink mhz=135 ;;
bt458) files=$blink mhz=165 ;;
bt459*)
	files="$blink $crosshair cursor_mode pedestal pll_output signature sync_on_green underlay_color"
	mhz=150 revision=B
	;;
bt468*)
	files="$blink $crosshair cursor_mode pedestal pll_output signature sync_on_green"
	mhz=200 revision=B
	;;
bt478) files='' overlay='' mhz=80 cursor=0 ;;
bt481a) files="pedestal sync_on_red sync_on_green sync_on_blue" mhz=110 cursor=0 ;;
esac

# shellcheck disable=SC2086
check_equal "the files that can be written are those of the chip's functions" \
	"$(printf '%s\n' $files $overlay adaptive_palette dither read_mask selftest uevent | sort)" \
	"$(find . -maxdepth 1 -type f -perm -u+w -printf '%P\n' | sort)"
check_equal "the chip is described" \
	"${CHIP%x3} $([[ $CHIP == *x3 ]] && echo 3 || echo 1) $revision ${mhz}000000 $bits $cursor" \
	"$(cat chip chips revision max_clock_hz color_bits cursor_size | xargs)"
check_equal "so is the board" "emulated fbdev $(stat -c %s "$board/vram")" \
	"$(cat board frontend vram_size | xargs)"
check_equal "features agree with the files" \
	"$(printf '%s\n' * | grep -cxE 'crosshair_color|pedestal|blink_mask')" \
	"$(xargs -n 1 <features | grep -cxE 'crosshair|pedestal|blink')"
check "mode has the clock on the pins" \
	grep -q "^640x480 8bpp $(board_pin pixel_hz)Hz h=640/16/96/48 v=480/10/2/33 mux=" mode
printf '\033]P1123456' >/dev/tty1
check_equal "palette has the console's colors" 123456 "$(sed -n 5p palette)"
printf '\033]R' >/dev/tty1

for value in 1 0; do
	for gun in red green blue; do
		[[ $files == *sync_on_$gun* ]] || continue
		put sync_on_$gun $value
		check_equal "sync_on_$gun $value reaches the pin" $value "$(board_pin sync_$gun)"
	done
	if [[ $files == *pedestal* ]]; then
		put pedestal $value
		check_equal "pedestal $value reaches the pins" $value$value$value \
			"$(board_pin pedestal_red)$(board_pin pedestal_green)$(board_pin pedestal_blue)"
	fi
done
if [[ $files == *pll_output* ]]; then
	for value in blank sync; do
		put pll_output $value
		check_equal "the PLL pin follows $value" $value "$(board_pin pll_output)"
	done
fi

check_fails "a mask of nine bits is refused" put read_mask 0x100
check_fails "so is a list with one bad color" put overlay_colors "111111 22222g"
check "and none of it is taken" test "$(cut -c 1-6 overlay_colors)" != 111111

printf '\033c\033[?25l\033[31mself-test' >/dev/tty1
check "the self-test passes" put selftest 1
check_fails "its report has no failure" grep FAILED selftest
run fb-check console "it puts the picture back"

put "$board/stuck_entry" 77
put "$board/stuck_high" 0x808080
check_fails "it fails on a stuck bit" put selftest 1
check "and names the palette" grep -q '^palette.*FAILED' selftest
