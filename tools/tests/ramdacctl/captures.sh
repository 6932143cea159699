# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2154,SC2016
# Captures as analyzers and simulators save them. It uses the functions of replay.sh.

bt458() {
	essence --chip bt458 "$@"
}

sigrok=$data/bt458-sigrok-default.csv
one_color="4 0 0 0 0; write palette 0x10 = #123456; write palette 0x10 = #123456"
check_every_way "$sigrok" "$one_color" bt458
check_equal "sigrok without labels" "$one_color" "$(sed /^logic/d "$sigrok" | bt458 -)"
check_equal "sigrok through a spreadsheet" "1 9 AC-WRITE" \
	"$(sed 's/20 MHz/100 MHz,,/; y/,/;/' "$sigrok" | first_finding --chip bt458)"
check_equal "sigrok with times" "$one_color" \
	"$(awk '/^l/ { $0 = "nanoseconds," $0 } /^[01]/ { $0 = (t += 50) "," $0 } 1' "$sigrok" | bt458 -)"
check_equal "sigrok's rate times its rows" "1 9 AC-WRITE" \
	"$(sed 's/20 MHz/100 MHz/' "$sigrok" | first_finding --chip bt458)"
check_equal "and so does that of a converted file" "1 9 AC-WRITE" \
	"$(sed 's/.*20 MHz/META samplerate: 100000000/' "$sigrok" | first_finding --chip bt458)"

loaded="781 3 0 0 0; write palette 0x00-0xff (256 colors); read palette 0x10 = #303132"
for file in "$data"/bt481a-{simulator,sigrok}.vcd; do
	check_equal "${file##*/}" "$loaded" "$(bt481a "$file")"
	check_match "and its command B" "command register B = 0x6a" \
		"$(ramdacctl replay --chip bt481a "$file")"
done
check_match "short strobes" '^1 .*WR\* is low for 10 ns, and the datasheet asks for 50' \
	"$(outcome ramdacctl replay --strict --chip bt481a "$data/bt481a-short-strobes.vcd")"

# samples FORMAT: the sigrok capture's rows, as the number, CE*, R/W, select and data.
samples() {
	awk -F, -v format="$1\n" '/^[01]/ { for (i = 12; i > 4; i--) d = d * 2 + $i
		printf format, n++, $1, $2, $3 + 2 * $4, d; d = 0 }' "$sigrok"
}

# wires FORMAT STEP: the same, as the time and then a column for each wire.
wires() {
	awk -v format="$1\n" -v step="$2" '/^[01]/ { printf format, n++ * step - step, $0 }' "$sigrok"
}

pins=CE,R/W,C0,C1,D0,D1,D2,D3,D4,D5,D6,D7
check_equal "Saleae Logic 2" "$one_color" \
	"$({ echo "Time [s],$pins"; wires %.9f,%s 50e-9; } | bt458 -)"
check_equal "Saleae Logic 1" "$one_color" \
	"$({ echo "Time[s],$pins"; wires %.15f,%s 50e-9; } | sed 's/,/, /g' | bt458 -)"
{ echo "Time [s]$(printf ',Channel %d' {0..11})"; wires %.9f,%s 10e-9; } >unnamed.csv
advice=$(ramdacctl replay --chip bt458 unnamed.csv 2>&1 | grep -o 'time,[a-z0-9,]*d7')
check_equal "the advised --columns works, and keeps the times" "1 6 AC-WRITE" \
	"$(first_finding --chip bt458 --columns "$advice" <unnamed.csv 2>/dev/null)"

vivado() {
	echo 'Sample in Buffer,Sample in Window,TRIGGER,u/dac_ce_n_OBUF,u/rw,u/c[1:0],u/d[7:0]'
	echo "Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,HEX,$1"
	samples "%d,%d,%d,%d,$2" | sed -E 's/^([0-9]+),/\1,\1,0,/'
}
check_equal "Vivado" "$one_color" "$(vivado HEX %02x | bt458 -)"
check_equal "Vivado in decimal" "$one_color" "$(vivado UNSIGNED %d | bt458 -)"
check_match "Vivado with signs" "= #1234aa" "$(vivado SIGNED %d | sed 's/,86$/,-86/' | bt458 -)"
refuses "Vivado in ASCII" ".*radix 'ASCII'" ramdacctl replay --chip bt458 - < <(vivado ASCII %d)
check_match "Vivado has no times" "^unchecked: AC: " "$(vivado HEX %x | ramdacctl replay --chip bt458 -)"
check_equal "until its rate is given" "1 7 AC-WRITE" \
	"$(vivado HEX %x | first_finding --chip bt458 --sample-rate 100M)"
check_equal "ChipScope" "$one_color" "$({ printf 'Sample in Buffer\t/ce_n\t/rw\t/c\t/d\n'
	samples '%d\t%d\t%d\t%d\t%02X'; } | bt458 -)"
check_equal "SignalTap" "$one_color" "$({ printf '%s\n' Groups: 'd[2..0] = d[2], d[1], d[0], d[3]' '' Data: \
	"time unit: ns$(printf ', top|vga:v|%s' ce_n rw 'c['{0,1}']' 'd['{0..7}']')," \
	"-2$(printf ', X%.0s' {1..12}),"; wires %d,%s, 1; } | bt458 -)"

vcd=$data/bt458-vectors.vcd
undriven="8 0 0 0 0; write palette 0x10 = #123456; read palette 0x10 = #123456"
# In a VCD a comma may be a variable's code, and case matters.
check_every_way "$vcd" "$undriven" bt458 tabs semicolons upper-case comments
check_equal "a VCD on one line" "$undriven" "$(tr '\n' ' ' <"$vcd" | bt458 -)"
check_equal "--columns picks a scope" "$undriven" "$(bt458 --columns scope=tb.board.host "$vcd")"
check_equal "--columns names a variable" "$undriven" \
	"$(sed 's/ \(dac_\)\?ce_n / strobe /' "$vcd" | bt458 --columns ce=tb.board.strobe -)"
check_match "a vector that counts up" "write palette 0x08 = #482c6a" \
	"$(sed 's/\[7:0\]/[0:7]/' "$vcd" | bt458 -)"
check_match "x in written data" "^1 [0-9]+ AC-LEVEL" \
	"$(sed 's/^b10010 /b1x010 /' "$vcd" | first_finding --chip bt458)"

port='$var wire 1 %s ce $end $var wire 1 r rw $end $var wire 3 c c $end $var wire 8 d d $end'
head="\$timescale 1ns \$end\n${port/\%s/e}\n\$enddefinitions \$end\n"
broken 'replay --chip bt458' "a VCD cut short" '$var wire 1 e ce' '1: the file ends before'
broken 'replay --chip bt458' "a VCD whose time goes back" "$head#5\n#4\n" "5: the time goes back"
broken 'replay --chip bt458' "a value too wide" "${head}b1111 c\n" "4: '1111' is no value for select"
broken 'replay --chip bt458' "a bad timescale" '$timescale 1 min $end' "1: '1 min' is no timescale"
broken 'replay --chip bt458' "two chips in a VCD" "\$scope module a \$end ${port/\%s/e} \$upscope \$end
\$scope module b \$end ${port/\%s/f} \$upscope \$end \$enddefinitions \$end" "2: .*--columns 'scope=a'"

mid=$data/bt481a-starts-mid-palette.csv
check_match "a capture that starts in a palette load" "^0 .*167 bytes at an unknown address.* 0 errors" \
	"$(outcome ramdacctl replay --strict --chip bt481a "$mid")"
check_equal "but not from power-up" "1 2 BT481-1" "$(first_finding --chip bt481a --power-up <"$mid")"
check_match "registers must be written after power-up" "^1 [0-9]+ BT458-1" \
	"$(first_finding --chip bt458 --power-up <"$sigrok")"
for chip in bt445 bt451 bt457 bt458 bt457x3; do
	check_match "a $chip in mid-stream" "^0 .* 0 errors, 0 warnings" "$(printf '%s\n' rw,c,d \
		w,1,1 r,2,7 w,0,0 w,1,1 w,1,2 | outcome ramdacctl replay --strict --chip $chip -)"
done
for chip in bt459 bt468; do
	check_match "a $chip in mid-stream" "^0 .*4 bytes at an unknown.* 3 reads checked, 0 wrong; 0 errors" \
		"$(printf '%s\n' rw,c,d w,0,0 w,3,{1..4} w,0,5 w,1,0 w,3,{1..3} w,0,5 r,3,{1..3} |
			outcome ramdacctl replay --strict --chip $chip -)"
done
