# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2154
# PNG cursors, in a build with libpng.

png() {
	ramdacctl-parse "png$1" "$data/$2" | xargs
}

# The diagonals of these 6x4 pictures are in turn clear, #804020, white and black.
stripes="#804020 #000000 #ffffff" slots=(0 1 3 2)
for y in {0..3}; do
	for x in {0..5}; do
		(((x + y) % 4 == 0)) || stripes+=" $x,$y=${slots[(x + y) % 4]}"
	done
done
for file in 8-bit.png 16-bit.png 16-bit-interlaced.png; do
	check_equal "$file has its own colors" "$stripes" "$(png 3 $file)"
done

# A row of grays: 00, ff, 20, e0, 90 and 70, then ff with an alpha of 128 and 00 with 127.
# 70 is 112 from black, and 90 only 111 from white, so 70 is the third color.
check_equal "soft edges are reduced to three colors" \
	"#707070 #000000 #ffffff 0,0=2 1,0=3 2,0=2 3,0=3 4,0=1 5,0=1 6,0=3" "$(png 3 soft-edges.png)"
check_equal "or to two" \
	"#000000 #000000 #ffffff 0,0=2 1,0=3 2,0=2 3,0=3 4,0=3 5,0=2 6,0=3" "$(png 2 soft-edges.png)"

# big_endian NUMBER
big_endian() {
	printf '%b' "$(printf %08x "$1" | sed 's/../\\x&/g')"
}

# A chunk of text that unpacks to 7 MB of the byte 97, and ends with the two sums of Adler-32.
# A gzip file has the deflated bytes after a header of 10, and ends with their CRC and size.
size=7000000
{
	printf 'zTXtComment\0\0\x78\x9c'
	head -c $size /dev/zero | tr '\0' a | gzip | tail -c +11 | head -c -8
	big_endian $(((size + 97 * size * (size + 1) / 2) % 65521 << 16 | (1 + 97 * size) % 65521))
} >chunk.body
crc=$(gzip <chunk.body | tail -c 8 | od -An -N4 --endian=little -tu4)
{ big_endian $(($(wc -c <chunk.body) - 4)); cat chunk.body; big_endian $((crc)); } >chunk
{ head -c 33 "$data/8-bit.png"; cat chunk chunk chunk; tail -c +34 "$data/8-bit.png"; } >text.png
check_equal "a PNG with compressed text" "$stripes" "$(ramdacctl-parse png3 text.png | xargs)"
check "which is not unpacked" test "$(ramdacctl-parse peak text.png)" -lt 7000

broken cursor "a broken PNG" '\x89PNG\r\n\x1a\n' " the file is cut short"
refuses "an endless PNG" "standard input: the file is over the limit" \
	ramdacctl cursor - < <(cat "$data/cursor.png" /dev/zero)
