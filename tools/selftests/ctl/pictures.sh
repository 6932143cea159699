# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# ramdacctl's pattern, palette and screenshot commands, under both front ends.
# chips: bt459 bt445 bt481a bt458 bt468x3

# shellcheck source=tools/selftests/ctl/lib/ctl.sh
. "$TOP/tools/selftests/ctl/lib/ctl.sh"

ramps() {
	for gun in 0x010000 0x000100 0x000001 0x010101; do
		for ((step = 0; step < 64; step++)); do
			level=$((step * 255 / 63))
			printf '%06x\n' $((level * gun))
		done
	done | tiles 64 4
}

bars() {
	printf '%s\n' ffffff ffff00 00ffff 00ff00 ff00ff ff0000 0000ff 000000 | tiles 8 1
}

grid() {
	for ((i = 0; i <= 16; i++)); do echo $((i * (width - 1) / 16)) 0 1 "$height" ffffff; done
	for ((i = 0; i <= 12; i++)); do echo 0 $((i * (height - 1) / 12)) "$width" 1 ffffff; done
}

patterns() {
	local before pattern

	before=$(frame_sum)
	for pattern in ramps grid bars; do
		hold pattern $pattern
		$pattern | expect "pattern $pattern"
		[ $pattern = bars ] || release
	done

	check "$frontend: screenshot" ramdacctl screenshot shot.png
	check "$frontend: the PNG has the frame's pixels" \
		cmp <(pngtopnm shot.png) "$(board_dir)/frame.ppm"
	[ "$frontend" = fbdev ] || check_match "drm: a second program is told" \
		"^1 .*another program.* has the device" "$(outcome ramdacctl palette set palette.txt)"
	release
	check "$frontend: the console comes back" wait_for frame_is "$before"
}

# Under fbdev the palette applies to what is on the screen, so that must be the swatches.
palettes() {
	local under=''

	if [ "$frontend" = fbdev ]; then
		hold pattern swatches
		under=$holder
		check "fbdev: palette set returns at once" ramdacctl palette set palette.txt
	else
		hold palette set palette.txt
	fi
	tiles 16 16 <palette.txt | expect "palette set"
	check "$frontend: palette get" cmp <(ramdacctl palette get) palette.txt
	check "$frontend: as JSON" cmp <(ramdacctl palette get --json | jq -r '.[]') palette.txt
	ramdacctl palette get --format "$1" >saved
	check_match "$frontend: a broken file is refused" "^2 .*broken.txt:2: " \
		"$(outcome ramdacctl palette set broken.txt)"
	tiles 16 16 <palette.txt | expect "and changes nothing"
	[ -n "$under" ] || release

	# Three steps take the last three colors of entries 16 to 31 round to the front.
	hold palette cycle saved --range 16,31 --step 1 --steps 3
	for lines in 1,16 30,32 17,29 33,256; do sed -n ${lines}p palette.txt; done |
		tiles 16 16 | expect "palette cycle, from a saved $1 file"
	release
	[ -n "$under" ] || return 0

	hold palette cycle --step 1 --steps 1
	for lines in 256 1,255; do sed -n ${lines}p palette.txt; done |
		tiles 16 16 | expect "palette cycle, without a file"
	release

	tiles 16 16 <palette.txt | expect "the colors are put back"
	ramdacctl palette set --first 254 <(printf '#010203\n#040506\n')
	{ head -n 254 palette.txt && printf '%s\n' 010203 040506; } | tiles 16 16 | expect --first
	holder=$under
	release
}

for ((i = 0; i < 256; i++)); do
	printf '#%02x%02x%02x\n' $i $((i * 7 % 256)) $((255 - i))
done >palette.txt
printf '9 9 9\n9 9\n' >broken.txt

start drm
patterns
palettes gpl
unload_board

start fbdev
patterns
palettes pal
