# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Each mode in Debian's /etc/fb.modes works if the chip can reach it, and is refused if not.
# long: yes
# shellcheck source=tools/selftests/fbdev/lib/fb.sh
. "$TOP/tools/selftests/fbdev/lib/fb.sh"

load_board fbdev
grade=$(cat /sys/class/ramdac/*/max_clock_hz)

# reachable DEPTH PIXCLOCK FRONT-PORCH
reachable() {
	[ "$CHIP:$3" != bt445:0 ] || return
	case $CHIP:$1 in
	*:8 | bt445:* | *x3:32) [ $((10 ** 12 / ($2 + 1))) -le "$grade" ] ;;
	*) false ;; # the file's deeper modes are too fast for the Bt481A's 8-bit port
	esac
}

while read -r name width height depth pixclock porch; do
	if reachable "$depth" "$pixclock" "$porch"; then
		check_equal "$name runs" "$width $height" "$(fbset "$name" && frame_size)"
	else
		check_fails "$name is refused" fbset "$name"
	fi
done < <(awk '$1 == "mode" { name = $2; gsub(/"/, "", name) }
	$1 == "geometry" { size = $2 " " $3 " " $6 }
	$1 == "timings" { print name, size, $2, $4 }' /etc/fb.modes)
run fb-check pattern "the last mode that ran shows the right picture"
