# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Each mode in Debian's /etc/fb.modes works if the chip can reach it, and is refused if not.
# long: yes
# shellcheck source=tools/selftests/fbdev/lib/fb.sh
. "$TOP/tools/selftests/fbdev/lib/fb.sh"

load_board fbdev
grade=$(cat /sys/class/ramdac/*/max_clock_hz)

# reachable PIXCLOCK FRONT-PORCH: a depth that the chip lacks is converted, so any will do.
reachable() {
	[ "$CHIP:$2" != bt445:0 ] && [ $((10 ** 12 / ($1 + 1))) -le "$grade" ]
}

while read -r name width height pixclock porch; do
	if reachable "$pixclock" "$porch"; then
		check_equal "$name runs" "$width $height" "$(fbset "$name" && frame_size)"
	else
		check_fails "$name is refused" fbset "$name"
	fi
done < <(awk '$1 == "mode" { name = $2; gsub(/"/, "", name) }
	$1 == "geometry" { size = $2 " " $3 }
	$1 == "timings" { print name, size, $2, $4 }' /etc/fb.modes)
run fb-check pattern "the last mode that ran shows the right picture"
