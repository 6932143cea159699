# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# ramdacctl report's walk through the checks, on a terminal.
# chips: bt459
# long: yes

# shellcheck source=tools/selftests/ctl/lib/ctl.sh
. "$TOP/tools/selftests/ctl/lib/ctl.sh"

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

reads() {
	[ "$(sed -n "$1p" "$dac/$2")" = "$3" ]
}

# begin_walk_as BOARD: the emulated board under a real one's name, past the common checks.
begin_walk_as() {
	echo "$1" >name
	mount --bind name "$dac/board"
	begin_walk
	printf '%s\n' s s s s >&8
}

end_walk() {
	printf '%s\n' '' q >&8
	wait $walker
	check_match "$frontend: q ends the checks" "^0 .*ended early" "$? $(section 'Left out')"
	exec 8>&-
	umount "$dac/board"
}

sun_scenes() {
	begin_walk_as "Sun cgthree"
	echo >&8
	check "$frontend: one entry flashes" wait_for reads 103 palette ffffff
	end_walk

	begin_walk_as "Sun cgsix"
	printf '%s\n' s '' >&8
	wait_for has_said 1 'eight seconds'
	check "$frontend: the output sleeps" wait_for eval '! reads 1 output on'
	printf '%s\n' '' y '' >&8
	wait_for has_said 2 Showing
	printf '%s\n' "0 0 $width $height 808080" '0 0 16 16 000000' |
		expect "a quarter of the cursor is in the corner"
	end_walk

	begin_walk_as "Sun S24"
	printf '%s\n' s s s s s >&8
	check "$frontend: an S24 has the checks that it shares with the TCX" wait_for has_said 1 20C567
	check "$frontend: and then its own" wait_for has_said 1 'what color it has'
	echo >&8
	wait_for has_said 1 Showing
	end_walk
}

mach32_scenes() {
	local shown=0 depth

	begin_walk_as "ATI Mach32"
	printf '%s\n' s s s s s s >&8
	for depth in 16:f8f8f8 16:f8fcf8 24:ffffff; do
		echo >&8
		wait_for has_said $((++shown)) Showing
		check_match "the check of true color has ${depth%:*} bits" "^[^ ]* ${depth%:*}bpp" "$(<"$dac/mode")"
		for color in ffffff ffff00 00ffff 00ff00 ff00ff ff0000 0000ff 000000; do
			printf '%06x\n' $((0x$color & 0x${depth#*:}))
		done | tiles 8 1 | expect "and shows the bars in them"
		printf '%s\n' '' y >&8
	done
	end_walk
}

start fbdev "$small_mode"
walk
sun_scenes
unload_board

CHIP=bt481a start fbdev "$small_mode"
mach32_scenes
unload_board

start drm "$small_mode"
walk
sun_scenes

printf '\n%.0s' 1 2 3 4 5 |
	script -qec "$TOP/build/selftests/bare/ramdacctl report" /dev/null >said
check_match "without libdrm it says why there is no picture" "built without libdrm" "$(<said)"
check_match "and leaves the checks out" "Colors: not asked: the picture" "$(section 'Left out')"
