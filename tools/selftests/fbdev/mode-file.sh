# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Each mode in Debian's /etc/fb.modes works if the chip can reach it, and is refused if not.
# long: yes
# shellcheck source=tools/selftests/fbdev/lib/fb.sh
. "$TOP/tools/selftests/fbdev/lib/fb.sh"

load_board fbdev
grade=$(cat /sys/class/ramdac/*/max_clock_hz)

# reachable DEPTH PIXCLOCK
reachable() {
	case $CHIP:$1 in
	*:8 | bt445:* | *x3:32) [ $((10 ** 12 / ($2 + 1))) -le "$grade" ] ;;
	*) false ;; # the file's deeper modes are too fast for the Bt481A's 8-bit port
	esac
}

while read -r name width height depth pixclock; do
	if reachable "$depth" "$pixclock"; then
		check_equal "$name runs" "$width $height" "$(fbset "$name" && frame_size)"
	else
		check_fails "$name is refused" fbset "$name"
	fi
done < <(awk '$1 == "mode" { name = $2; gsub(/"/, "", name) }
	$1 == "geometry" { size = $2 " " $3 " " $6 }
	$1 == "timings" { print name, size, $2 }' /etc/fb.modes)
run fb-check pattern "the last mode that ran shows the right picture"
