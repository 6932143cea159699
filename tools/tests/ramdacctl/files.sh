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
