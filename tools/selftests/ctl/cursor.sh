# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# ramdacctl's cursor command under both front ends, and what ends a hold.
# chips: bt459 bt445

# shellcheck source=tools/selftests/ctl/lib/ctl.sh
. "$TOP/tools/selftests/ctl/lib/ctl.sh"

# flag X Y COLOR1 COLOR2 COLOR3: the image in the test's files, on gray.
flag() {
	printf '%s\n' "0 0 $width $height 808080" "$1 $2 5 1 $4" "$1 $2 1 4 $4" \
		"$(($1 + 1)) $(($2 + 1)) 2 1 $5" "$(($1 + 3)) $(($2 + 1)) 1 1 $3" \
		"$(($1 + 1)) $(($2 + 2)) 1 1 $3"
}

# The key is typed once the program has said that it listens.
type_a_key() {
	wait_for grep -qs 'a key' typescript && echo -n q
	wait_for grep -qs 'Script done' typescript
}

store() {
	cat >"$1"
}

for each in drm fbdev; do
	start $each
	before=$(frame_sum)

	hold cursor "$data/cursor.txt" --at 101,57 --colors ff0000,102030,e0f0ff
	flag 101 57 ff0000 102030 e0f0ff | expect "a cursor from text"
	release
	# The pipe ends at once, which is no key.
	INPUT=0 hold cursor - --at=-1,-1 < <(cat "$data/cursor.png")
	flag -1 -1 00ff00 0000ff ffff00 | expect "a cursor from PNG, partly off the screen"
	release
	hold cursor "$data/soft-edges.png" --at 10,20 --colors 0000ff,00ff00,ff0000
	printf '%s\n' "0 0 $width $height 808080" "10 20 7 1 00ff00" "10 20 1 1 ff0000" \
		"12 20 1 1 ff0000" "14 20 2 1 0000ff" | expect "--colors goes by order of appearance"
	release
	hold cursor "$data/soft-edges.png" --at 10,20
	printf '%s\n' "0 0 $width $height 808080" "10 20 7 1 ffffff" "10 20 1 1 000000" \
		"12 20 1 1 000000" "14 20 2 1 707070" | expect "a PNG with soft edges"
	release

	check_match "$frontend: --time ends a hold" "^0 .*showing the cursor" \
		"$(outcome ramdacctl cursor --time 0.1)"
	check_match "$frontend: so does a byte from a pipe" "^0 " "$(echo | outcome ramdacctl cursor)"
	rm -f typescript
	check "$frontend: a key ends a hold" \
		timeout 60 script -qfec 'ramdacctl cursor' typescript < <(type_a_key)
	check "$frontend: the console comes back" wait_for frame_is "$before"
	[ $each = fbdev ] || unload_board
done

for position in '1' '1 2 3' '1234567' '1 1234567' 'on'; do
	check_fails "cursor_position refuses '$position'" \
		store "$dac"/device/ramdac-fbdev.*/cursor_position <<<"$position"
done
check_fails "cursor_image refuses a short image" \
	store "$dac"/device/ramdac-fbdev.*/cursor_image <<<00
check "and the picture stays" frame_is "$before"
unload_board

export CHIP=bt481a
start fbdev
check_match "a board without a cursor" "^1 .*has no hardware cursor" "$(outcome ramdacctl cursor)"
check_match "or a crosshair" "^1 .*bt481a has no crosshair" "$(outcome ramdacctl crosshair 1,1)"

fbset -g 640 480 640 480 16 -t 39722 48 16 33 10 96 2
check_match "a true-color mode has no palette" "^1 .*no palette" \
	"$(outcome ramdacctl palette set "$data/colors.gpl")"
before=$(frame_sum) width=640 height=480
hold pattern gray
expect "a pattern switches to 8 bits" <<<"0 0 640 480 808080"
release
check_match "and back" " 16bpp" "$(<"$dac/mode")"
check "with the console as it was" wait_for frame_is "$before"
