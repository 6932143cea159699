# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2154
# The replay command. The guest tests run it on real traces too.

# The counts, and what the first and last runs of colors did.
essence() {
	ramdacctl replay --json --strict "$@" | jq -r '[.events[].text | select(test("^(read|write) palette 0x"))] as $runs |
		"\(.cycles) \(.reads_checked) \(.wrong_reads) \(.errors) \(.warnings); \($runs[0]); \($runs[-1])"'
}

bt445() {
	essence --chip bt445 "$1"
}

bt481a() {
	essence --chip bt481a "$1"
}

# first_finding [OPTION...] <TRACE: the exit status under --strict, the line and the rule.
first_finding() {
	local status=0

	ramdacctl replay --json --strict "$@" - >report.json || status=$?
	echo "$status $(jq -r 'first(.events[] | select(.kind != "action")) |
		"\(.line) \(.rule // .kind)"' report.json)"
}

vectors=$data/init-sequences.txt
reads=$(awk '$1 == "R" && $4 != "00"' "$vectors" | wc -l)
check_match "every read of the vectors gives the expected value" "^0 .* $reads reads checked, 0 wrong" \
	"$(outcome ramdacctl replay --quiet "$vectors")"
check_match "the vectors break rules, which --strict fails on" "^1 .*: error: BT458-3" \
	"$(outcome ramdacctl replay --quiet --strict "$vectors")"

clean=$data/bt459-clean.txt
check_every_way "$clean" \
	"47 3 0 0 0; write palette 0x10-0x11 (2 colors); read palette 0x11 = #445566" essence
check_match "registers are decoded" "^5-7: write command register 0 = 0x40 \(multiplex 4:1," \
	"$(ramdacctl replay "$clean")"
check_match "what a trace cannot show is listed" "^unchecked: BT459-11: " \
	"$(ramdacctl replay "$clean")"
for name in $'caf\xc3\xa9' $'caf\xe9'; do
	cp "$clean" "$name"
	check_equal "JSON has a file's name in UTF-8" $'caf\xc3\xa9' \
		"$(ramdacctl replay --json "$name" | jq -r .file)"
done
for name in $'\xed\xa0\x80' $'\xf4\x90\x80\x80' $'\xc0\xaf' $'a\xe2\x82' $'"\\\n\x7f'; do
	cp "$clean" "$name"
	check_equal "and is valid for the name $(LC_ALL=C printf %q "$name")" true \
		"$(ramdacctl replay --json "$name" | iconv -f UTF-8 -t ASCII | jq .complete)"
done
cp "$clean" 🎨
check_equal "a name beyond 16 bits" 🎨 "$(ramdacctl replay --json 🎨 | jq -r .file)"

# Each line is made a comment, so that the others keep their numbers.
check_equal "a dropped color byte shows at the next address write" "1 26 BT459-3" \
	"$(sed '21s/^/#/' "$clean" | first_finding)"
check_equal "a dropped latching write shows after the retrace, at the next data cycle" "1 35 BT459-9" \
	"$(sed '31s/^/#/' "$clean" | first_finding)"
check_equal "a dropped pipeline reset shows when the picture does" "1 16 BT459-8" \
	"$(sed '15s/^/#/' "$clean" | first_finding)"
check_equal "a color cut off by the end of the trace" "1 21 BT459-3" \
	"$(head -n 21 "$clean" | first_finding)"
check_match "a wrong read fails without --strict" "^1 .*:36: wrong read: palette: .*0x54.*0x55" \
	"$(sed '36s/55/54/' "$clean" | outcome ramdacctl replay -)"
check_equal "a warning does not fail" "0 2 BT481-4" \
	"$(printf 'W 4 00\nF 5 3 00 01\nW 2 ff\n' | first_finding --chip bt481a)"
check_match "a cycle that is commented out" "^0 .* 1 cycles" \
	"$(printf 'W 0 10\n; W 1 10\n// W 1 10\n' | outcome ramdacctl replay --chip bt445 -)"
check_match "a name cannot drive the terminal" '^2: sequence \?\[2J$' \
	"$(printf 'chip bt445\nseq \e[2J\n' | ramdacctl replay -)"
check_match "'to' picks one chip of a gang" "^0 .* 2 reads checked, 0 wrong" "$(printf '%s\n' \
	'chip bt457x3' 'W 0 04' 'to red' 'W 2 11' 'to blue' 'W 2 22' 'R 2 22' 'to red' 'R 2 11' |
	outcome ramdacctl replay -)"

colors="8 3 0 0 0; write palette 0x10 = #123456; read palette 0x10 = #123456"
check_every_way "$data/bt445-cycles.csv" "$colors" bt445
# At 50 ns a row, 7 recoveries, 7 select set-ups and 5 data holds are too short as recorded.
check_every_way "$data/bt481a-strobes.csv" "${colors/0;/19;}" bt481a
sed '1s/Time \[s\]/Time/' "$data/bt445-pins.csv" >pins.csv
check_every_way pins.csv "$colors" bt445
# The data of the 5 writes goes as the strobe rises.
check_equal "a CSV with semicolons and decimal commas" "${colors/0;/5;}" \
	"$(tr ',.' ';,' <"$data/bt445-pins.csv" | essence --chip bt445 --sample-rate 20M -)"
check_equal "a CSV whose levels have exponents" "$colors" \
	"$(sed -E '2,$s/,([01])/,\1E+00/g' pins.csv | bt445 -)"
check_equal "a CSV with an empty first column" "$colors" \
	"$(sed 's/^/,/; y/,/;/' "$data/bt445-cycles.csv" | bt445 -)"
check_equal "a CSV with comments after its rows" "$colors" \
	"$(sed '2,$s/$/ # a note/' "$data/bt445-cycles.csv" | bt445 -)"
check_equal "a CSV without a header" "$colors" "$(sed 1d "$data/bt445-cycles.csv" |
	essence --chip bt445 --columns time,rw,select,data - 2>/dev/null)"
check_equal "a CSV with the analyzer's own names" "$colors" \
	"$(sed '1s/.*/Time,Channel 0,Channel 1,Channel 2/' "$data/bt445-cycles.csv" |
		essence --chip bt445 --columns time,rw,select,data - 2>/dev/null)"
check_match "--decimal" "write palette 0x10 = #123456" \
	"$(printf 'rw,c,d\nw,0,16\nw,1,18\nw,1,52\nw,1,86\n' | essence --chip bt445 --decimal -)"
check_equal "a dropped cycle in a CSV" "1 11 BT445-2" \
	"$(sed 5,7d pins.csv | first_finding --chip bt445)"
check_equal "a stuck data bit in a CSV" "1 8 wrong read" \
	"$(sed '8s/34/14/' "$data/bt445-cycles.csv" | first_finding --chip bt445)"
check_match "a read of what a capture never wrote is not judged" "^0 .* 0 reads checked" \
	"$(printf 'rw,c,d\nw,0,10\nr,1,1\nr,1,2\nr,1,3\n' | outcome ramdacctl replay --chip bt445 -)"
check_match "without a stop column the pipeline reset is unchecked" "^unchecked: BT458-5: " \
	"$(ramdacctl replay --chip bt458 "$data/bt445-cycles.csv")"
check_match "the stop and VSYNC columns" " 3: the clock stops.* 4: vertical retrace" \
	"$(printf '%s\n' ce,rw,c,d,stop,vsync 1,1,0,0,1,1 1,1,0,0,0,1 {1,0,1},1,0,0,0,0 |
		ramdacctl replay --chip bt458 - | tr '\n' ' ')"

boards=$data/two-boards.txt
check_every_way "$boards" \
	"16 6 0 0 0; write palette 0x10 = #123456; read palette 0x10 = #92b4d6" essence semicolons
check_match "--device keeps to one board" "^8 3 0 0 0; write palette 0x10 = #92b4d6" \
	"$(essence --device board.b "$boards")"
check_equal "a dropped event blames the right board" "1 18 BT481-2" \
	"$(sed 13d "$boards" | first_finding)"

broken replay "an unknown chip" 'chip bt999\n' "1: there is no chip 'bt999', only bt445"
broken replay "an unknown wiring key" 'chip bt459 fast=1\n' "1: 'fast' is no wiring key"
broken replay "a bad value for one" 'chip bt445 ref_hz=14.3\n' "1: 'ref_hz' is no wiring key"
check_match "a board's own settings serve as wiring keys" '^0 .*chip bt457x3 .* 1 cycle' "$(outcome \
	ramdacctl replay - <<<'chip bt457 gang=24-bit mux_ratios=4,5 sync_guns=red,green grade_hz=110M pedestal
W 0 000102')"
broken replay "and reach the model" 'chip bt459 gang=24-bit\n' "1: no bt459x3 has that"
broken replay "cycles without a chip" '\nW 0 00\n' "2: nothing has named the chip"
broken replay "an unknown item" 'chip bt459\nX 0 00\n' "2: 'X' is not one of"
broken replay "a select that the chip lacks" 'chip bt459\nW 4 00\n' "2: the bt459 has no select 4"
broken replay "data over a byte" 'chip bt459\nW 0 100\n' "2: 100 does not fit"
broken replay "missing data" 'chip bt459\nW 0\n' "2: the data is missing"
broken replay "an extra field" 'chip bt459\nW 0 00 01\n' "2: '01' is one field too many"
broken replay "a fill past the limit" 'chip bt459\nF 0 65537 0 0\n' "2: the count '65537'"
broken replay "an empty trace" '# nothing\n' "1: the trace is empty"
broken replay "prose" '\nDear reader,\nhello.\n' "2: this is no bus cycle"
broken replay "a CSV without data" 'ce,rw,c0,c1\n' "1: no columns for D0 to D7"
broken 'replay --chip bt445' "a CSV with a bad level" 'ce,rw,c,d\n1,1,0,0\nq,1,0,0\n' \
	"3: 'q' in column 1"
broken 'replay --chip bt445' "decimal data among letters" 'rw,c,d\nw,0,255\nw,0,ff\n' "2: .*--decimal"
check_match "a spreadsheet's error in another column drops no row" "^0 .* 2 cycles" \
	"$(printf 'time,rw,c,d\n#REF!,w,0,1\n2,w,0.0,1\n' | outcome ramdacctl replay --chip bt445 -)"
broken replay "a trace that overflowed" "$(sed 's|23/23|23/99|' "$boards")" "3: the kernel lost"
broken replay "an event cut short" "$(head -n 9 "$boards" | head -c -9)" "9: .*lacks its data="
broken replay "a power level cut short" "$(head -n 8 "$boards" | head -c -2)" "8: the level is not"
check_equal "a broken trace still gives whole JSON" false \
	"$(printf 'chip bt459\nW 0 00\nW\n' | ramdacctl replay --json - 2>/dev/null | jq .complete)"
