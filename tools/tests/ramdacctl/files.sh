# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2154
# Palette and cursor files, as people save them and as they break.

palette() {
	ramdacctl-parse palette "$1" | xargs
}

cursor() {
	ramdacctl-parse cursor "$1" | xargs
}

for file in "$data"/colors.*; do
	check_every_way "$file" "#ff0000 #008001 #123456 #facade" palette
done
check_every_way "$data/cursor.txt" \
	"0,0=2 1,0=2 2,0=2 3,0=2 4,0=2 0,1=2 1,1=3 2,1=3 3,1=1 0,2=2 1,2=1 0,3=2" cursor
check_equal "plain forms can be mixed, and have names" "#010203 #0a0b0c #abcdef #100000" \
	"$(printf '1 2 3 dark\n0a0b0c\n#ABCDEF # light\n"1.6E+01";"0";"0"\n;;\n' | palette -)"
check_equal "an exponent needs no point" "#640014" "$(echo 1E+02,0E+00,2e+1 | palette -)"
check_equal "a color that is commented out" "#010203" \
	"$(printf '1 2 3\n; 4 5 6\n; #070809\n// 1 1 1\n' | palette -)"
check_equal "a row that is commented out" "0,0=1" "$(printf '1\n; 2\n// 3\n' | cursor -)"
check_equal "a header gives the order of the columns" "#030201 #020103" \
	"$(printf 'B,G,R\n1,2,3\n' | palette -) $(printf 'green;red;blue\n1;2;3\n' | palette -)"
check_equal "a cursor from a spreadsheet" "1,0=1 0,1=2" "$(printf ',".",1\n,2,\n' | cursor -)"

for title in 'Palette 2 (16 colors)' 'Exported 2024-01-05 12:30' 'Dec 25, 2026' Gray 'Set #101' \
	'Export 241225' 'Faded facade' 'Colors (RGB)' '#add the rest' '#1st try' ';Colors: 16' \
	'# 4 5 6' '色' 'Bt481a palette' '#Bt481a palette' 'Decaf colors'; do
	check_equal "the title '$title'" "#010203" "$(printf '%s\n1 2 3\n' "$title" | palette -)"
done
check_equal "a header in a comment" "#030201" "$(printf '# B G R\n1 2 3\n' | palette -)"
check_equal "a color in a comment after one" "#010203" "$(echo '#010203 # was #040506' | palette -)"
check_equal "a name that repeats its color" "#010203 #040506" \
	"$(printf '#010203 dark #010203\n#040506 #bad choice\n' | palette -)"
check_equal "whole levels with a point" "#010000 #ff0000" \
	"$(printf '1.0 0.0 0.0\n255.0 0.0 0.0\n' | palette -)"
check_equal "Aseprite's palette with alpha" "#010203" \
	"$(printf 'GIMP Palette\nChannels: RGBA\nName: 4 5 6\n#\n1 2 3 255 A\n' | palette -)"
check_equal "a cursor's title, rules and comments" "0,0=1 0,1=2" \
	"$(printf 'Foo\n####\n1 # 3\n2#tip\n#\n' | cursor -)"

# The comments are longer than what is decoded at once, so some characters are cut in two.
for encoding in UTF-8 UTF-16LE UTF-16BE; do
	check_equal "$encoding beyond ASCII" "#010203 #040506" "$(
		printf '\xef\xbb\xbf# %s\n1\xc2\xa02 3 \xe0\xa8\x8a\n4 5 6' \
			"$(printf '€🎨x%.0s' {1..200})" | iconv -f UTF-8 -t $encoding | palette -)"
done
check_equal "Latin-1, and the end of a DOS file" "#010203" \
	"$(printf '# caf\xe9\n1\xa02 3 \xe9\r\n\x1a' | palette -)"
check_equal "UTF-16 that ends inside a character" "#0102ff" \
	"$(printf '\xff\xfe1\0 \0002\0 \0002\0005\0005' | palette -)"

for title in Gray 'Export 241225'; do
	check_match "the title '$title' above hexadecimal is noted" 'taken for a title.*#102030$' \
		"$(printf '%s\n' "$title" '#102030' | palette - 2>&1 | xargs)"
done

for case in css.txt:1 names-first.txt:1 short-hex.txt:2; do
	refuses "no color of ${case%:*} is lost" ".*/$case: " \
		ramdacctl palette set "$data/${case%:*}"
done

# broken COMMAND DESCRIPTION CONTENT LINE-AND-CAUSE
broken() {
	printf '%b' "$3" >broken
	# shellcheck disable=SC2086
	refuses "$2" "broken:$4" ramdacctl $1 broken
}

broken 'palette set' "a level over 255" '1 2 3\n1 256 3\n' "2: '256' is no level"
broken 'palette set' "a negative level" '\r\n\r\n-1 2 3\r\n' "3: '-1' is no level"
broken 'palette set' "a fraction" '0.5 0.5 0.5\n' "1: '0.5' is no level"
broken 'palette set' "two levels" '1 2 3\n4 5\n' "2: a color needs red, green and blue"
broken 'palette set' "an empty cell" '1,2,3\n1,,3,7\n' "2: a cell between the levels is empty"
broken 'palette set' "an index column" '0,1,2,3\n' "1: there are four numbers"
broken 'palette set' "another order among more words" 'B,G,R,name\n1,2,3,x\n' "1: the columns must be"
broken 'palette set' "another order in one word" 'BGR\n1,2,3\n' "1: the columns must be"
broken 'palette set' "a first color that is no title" 'R,G,B\nNaN,2,3\n' "2: this is a color"
broken 'palette set' "a spreadsheet's error" '1,2,3\n#DIV/0!,2,3\n' "2: '#DIV/0!' is no level"
broken 'palette set' "a short color" '#010203\n#12345\n' "2: '#12345' is not #rrggbb"
broken 'palette set' "a mistyped color" '#ffoo00\n#010203\n' "1: '#ffoo00' is not #rrggbb"
broken 'palette set' "two colors on a line" '#ff0000,#00ff00\n' "1: '#00ff00' needs a line"
broken 'palette set' "text among colors" '1 2 3\nand so on\n' "2: 'and' is no level"
broken 'palette set' "an empty palette" '' "1: there is no color"
broken 'palette set' "a binary file" 'RIFF\0\4\0\0PAL' "1: there is a zero byte"
broken 'palette set' "a JASC file cut short" 'JASC-PAL\n0100\n2\n1 2 3\n' "4: the header promises 2"
broken 'palette set' "257 colors" "$(yes 1 2 3 | head -n 257)" "257: there are more than 256"
broken 'palette set' "a long line" "1 2 3 $(printf '%4091s' x)" "1: the line is over the limit"
broken 'palette set --first 255' "colors past the end" '1 2 3\n4 5 6\n' " 2 colors do not fit"
for color in '#fff' '#ccc gray' '#ffoo00 red' '#ffffffff white' 'white #fff' 'white ffffff' \
	'black 000000' 'red 0xff0000' red f00 'rgb(1 2 3)' 'hsl(0deg 0% 0%)' rgb:ff/00/00 '(1,2,3)' \
	'[1, 2, 3]' 'R=1 G=2 B=3' 'R: 1 G: 2 B: 3' 'R1 G2 B3' 'red 0.5 0.2 0.1' "'#ff0000'," \
	'--red: #ff0000;' 'color0=#000000' ';red;255;0;0' ';red;#ff0000'; do
	broken 'palette set' "'$color' is no title or comment" "$color\n#010203\n" "1: "
done
broken 'palette set' "a color in a GIMP header" 'GIMP Palette\nred: 9 0 0\n1 2 3\n' "2: 'red: 9"
broken 'palette set' "a color after a name" '#ff0000 red #00ff00\n' "1: '#00ff00' needs a line"
broken 'palette set' "two colors with no digit" 'ffffff ccffcc\n' "1: 'ccffcc' needs a line"
broken 'palette set' "another color space" 'H,S,V\n1,2,3\n' "1: the columns must be"
broken 'palette set' "levels up to 1.0" '0.0 0.0 0.0\n1.0 0.0 0.0\n' "2: levels go from 0 to 255"
broken cursor "a row that is no title" 'XXX.\n1111\n' "1: 'X' is no pixel"
broken cursor "a row that is no comment" '1111\n#..#\n' "2: '#' is no pixel"
broken cursor "a # inside a row" '11#1\n' "1: '#' is no pixel"
broken cursor "a later cell with an error" '1,#N/A,1\n' "1: '#' is no pixel"
broken cursor "an empty column" '1,,1\n2,,2\n' "1: a cell is empty"
broken cursor "a wrong pixel" '11\n14\n' "2: '4' is no pixel"
broken cursor "a wrong first pixel" 'x11\n11\n' "1: 'x' is no pixel"
broken cursor "spaces for clear pixels" ' 1\n111\n' "2: the rows do not line up"
broken cursor "empty cells for clear pixels" '1,1,1\n1,,1\n' "2: the rows do not line up"
broken cursor "cells with decimals" '2.0,1.0\n' "1: a cell has more than one"
broken cursor "a first cell that is no title" 'NaN,1\n1,1\n' "1: 'N' is no pixel"
broken cursor "a cell with an error" '1,1\n#DIV/0!,1\n' "2: '#' is no pixel"
broken cursor "a wide cursor" "$(printf '%065d' 1)" "1: the row is over 64"
broken cursor "a tall cursor" "$(yes 1 | head -n 65)" "65: there are more than 64 rows"

check_equal "a line at the limit" "#010203" "$(printf '1 2 3 %4090s' x | palette -)"
truncate -s 10G huge
refuses "a huge file, at once" "huge: the file is over the limit" ramdacctl palette set huge
refuses "an endless pipe" "standard input:[0-9]+: the file is over the limit" \
	ramdacctl palette set - < <(yes '# more')
refuses "a missing file" "absent: No such file" ramdacctl palette set absent
refuses "a directory" ".:1: Is a directory" ramdacctl palette set .
