# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2154,SC2016
# What replay says that it has read, what it refuses to guess, and what it lists as unchecked.
# It uses the captures and variables of cases.sh.

# edited DESCRIPTION REGEX CASE SED-SCRIPT [OPTION...]
edited() {
	local chip=(--chip bt458)

	[[ ${*:5} != *--chip* ]] || chip=()
	check_match "$1" "$2" "$(LC_ALL=C sed -E "$4" "$cases/$3" |
		outcome ramdacctl replay --strict "${chip[@]}" "${@:5}" -)"
}

# rows DESCRIPTION REGEX OPTIONS ROW...
rows() {
	# shellcheck disable=SC2086
	check_match "$1" "$2" "$(printf '%s\n' "${@:4}" | outcome ramdacctl replay --strict $3 -)"
}

edited "the text begins with what was read" \
	"^0 capture: channels: ce=tb.dac_ce_n, rw=tb.dac_rw, select=tb.dac_c .*scope: tb .*radix: binary .*time unit: 1 ns \(the file's .timescale\) .*period: none .*start: in mid-stream" \
	never-set-up.vcd ''
check_equal "and so does the JSON" \
	'["file","capture","events"] "CE" null "D" 10 1000000000 50 "the file'\''s header" true' \
	"$(ramdacctl replay --json --power-up --chip bt458 "$cases/waveforms-bus.csv" | jq -c \
		'keys_unsorted[:3], (.capture | .channels.ce, .channels.c2, .channels.d7, .radix.base,
			.time_unit.ns, .sample_period[], .power_up)' | paste -sd ' ')"
edited "a finding has its time" "input:24: error: AC-WRITE: [^[]*\[at 80 ns\]" verilator-40ns.vcd ''
check_equal "in JSON too, beside the file's own" "[120,60]" \
	"$(ramdacctl replay --json --chip bt458 --sample-rate 25M "$cases/signaltap-20ns.csv" |
		jq -c 'first(.events[] | select(.rule == "AC-WRITE")) | [.time_ns, .file_time]')"

# Strobes.
edited "a strobe under another name is asked for" "^2 .*--columns 'ce=enable'" \
	strobe-named-ceb.csv s/CEB/enable/
edited "and can be named" "$sound" strobe-named-ceb.csv s/CEB/enable/ --columns ce=enable
edited "or said to be none" "^. .*each row is one cycle.* 12 cycles" strobe-named-ceb.csv \
	s/CEB/enable/ --columns ce=none
edited "samples without any strobe" "^2 .*no column is named as the strobe" litescope.csv 's/^[^,]*,//'
edited "a VCD without a strobe" "^2 .*--columns ce=NAME" verilator-40ns.vcd s/ce_n/enable/
rows "a list with other columns is still a list" "$sound" '--chip bt458' \
	n,rw,c,d,irq 1,w,0,10,0 2,w,1,12,0 3,w,1,34,1 4,w,1,56,1
edited "a strobe that never falls" "^2 .*has no bus cycle" verilator-40ns.vcd '/^0#/d'
edited "a strobe at x" "^1 .*AC-LEVEL: the strobe is x.*unchecked: GAP" never-set-up.vcd \
	's/^#320/#300\nx#\n#310\n1#\n&/'
edited "but not before the first cycle" "^1 .* 4 errors" never-set-up.vcd \
	's/^#40$/#10\nx#\n#20\n1#\n&/' --power-up

# Channels.
edited "a name that is not in the file" "^2 .*no channel 'strobe'" verilator-40ns.vcd '' --columns ce=strobe
refuses "a role that is no pin" "--columns: 'clk' is not PIN=NAME" \
	ramdacctl replay --columns clk=a "$cases/ila-dir.csv"
edited "named strobes win over R/W" "$sound" ila-dir.csv 's/dir/rw/; s/rd_n/a/; s/wr_n/b/' \
	--chip bt481a --columns rd=u_dac/a,wr=u_dac/b
edited "a Bt481A has no CE" "$sound" ila-dir.csv 's/dir/ce/; s/,0$/,1/' --chip bt481a
edited "a Bt458 has no C2" "$sound" strobe-named-ceb.csv '1s/$/,C2/; 2,$s/$/,1/'
edited "another block's signal takes no role" "^2 .*no columns for C0" ila-dir.csv \
	's|u_dac/rs|u_sdram/addr|' --chip bt481a
edited "nor does a plain addr beside dac_ce_n" "^2 .*no columns for C0" litescope.csv s/dac_c,/addr,/
edited "nets that synthesis has moved are found" "scope: several .*$color .* 4 cycles" ila-dir.csv \
	's|u_dac/wr_n|top/dac_wr_n_OBUF|' --chip bt481a
edited "an outer scope that disagrees" "^2 .*'bench.u' and 'bench' disagree on c0" \
	ghdl-outer-scope.vcd 's/^b01 #/b10 #/'
edited "is then read as advised" "^1 .*BT458-2" ghdl-outer-scope.vcd 's/^b01 #/b10 #/' \
	--columns scope=bench,ce=enable_n
edited "a bus of single wires can be named" "$sound" signaltap-wide.csv 's/dac_d/q/g' --columns data=q

# Radixes.
rows "three digits are decimal" "decimal \(a value of three.*0x10 = #1234c8" '--chip bt458' \
	rw,c,d w,0,16 w,1,18 w,1,52 w,1,200
edited "--hex overrides the program" "0x16 = #185286" waveforms-bus.csv '' --hex
refuses "two radixes" "give --hex or --decimal" ramdacctl replay --hex --decimal /dev/null
rows "binary that has lost its zeros" "0x02 = #120003" '--chip bt458' rw,c,d w,0,10 w,1,10010 w,1,0 w,1,11
rows "or may have" "^2 .*decimal or binary" '--chip bt458' rw,c,d w,0,10 w,1,101
check_match "three digits after the preview" "^2 .*input:20002: .*give --decimal" \
	"$({ echo rw,c,d; yes w,0,16 | head -n 20000; echo w,0,200; } |
		outcome ramdacctl replay --quiet --chip bt458 -)"

# Times.
for micro in '\xb5' '\xc2\xb5' '\xce\xbc' u; do
	edited "the unit ${micro}s" "^0 .*time unit: 1 us " delta-in-header.csv "s/\[ns/[${micro}s/"
done
edited "full-width brackets are no micro sign" "time unit: 1 s \(the time column" waveforms-bus.csv \
	's/\(s\)/（s）/'
edited "a rate with cells after it" "period: 50 ns \(the file's header" waveforms-bus.csv 's/Hz/Hz,,note/'
edited "Vivado's radixes in other columns" "$sound" ila-dir.csv 's/^([^,]*),([^,]*)/\2,\1/' --chip bt481a
edited "no unit" "unchecked: AC: [^(]*\([^)]*--time-unit\)" delta-in-header.csv 's/ \[ns\]//'
edited "until it is given" "$(too_short 10)" delta-in-header.csv 's/ \[ns\]//' --time-unit 1 ns
edited 'no $timescale' 'has no .timescale.*unchecked: AC' no-timescale.vcd ''
for unit in s ps; do
	edited "strobes of 40 $unit" "^2 [^:]*: standard input:[0-9]+: the time scale cannot be right.*--time-unit" \
		verilator-40ns.vcd "s/1ns/1$unit/"
done
edited "--time-unit mends that" "$(too_short 40)" verilator-40ns.vcd s/1ns/1ps/ --time-unit 1ns
edited "SignalTap's own period" "$(too_short 20)" signaltap-20ns.csv ''
edited "even steps with idle rows are samples" "^0 .*period: 50 ns \(the file's steps" \
	waveforms-bus.csv '/^#/d'
edited "times that a spreadsheet has rounded" "^2 .*6.17E-05 has only three digits" \
	strobe-named-ceb.csv 's/^0.000000450/6.17E-05/'
edited "a time that is none" "^2 .*:3: '#REF!' is no time" strobe-named-ceb.csv '3s/^[^,]*/#REF!/'

# LiteScope's VCD has two steps for each sample, no $version, and keywords of its own.
awk -F ', *' 'NR == 1 { print "$timescale 1ps $end $scope dumped_signals $end"; split($0, name) }
	NR == 2 { for (i = 1; i <= 5; i++) print "$var wire", $i, i, name[i], "$end"
		print "$unscope  $end $enddefinitions  $end $dumpvars bx 1 $end" }
	NR > 2 { print "#" NR - 3; for (i = 1; i <= 5; i++) print "b" $i, i }' "$cases/litescope.csv" >scope.vcd
check_match "LiteScope's VCD" "$(too_short 20)" \
	"$(outcome ramdacctl replay --strict --chip bt458 --sample-rate 50M scope.vcd)"

# What is not checked.
edited "the Bt481A's assumptions" "unchecked: BT481-A: .*unchecked: BT481-10: .*six_bit" ila-dir.csv '' \
	--chip bt481a
edited "its masks after power-up" "^1 .*warning: BT481-12: the overlay.*error: BT481-12: the pixel read mask" \
	ila-dir.csv '' --chip bt481a --power-up
rows "unless both are written" "^0 .* 0 errors, 0 warnings" '--chip bt481a --power-up' \
	rw,c,d w,6,01 w,0,00 w,2,ff w,0,01 w,2,0f w,0,00 w,2,ff w,6,00
rows "a chip that is only read" "^1 .*(was never written.*){4}" '--chip bt458 --power-up' rw,c,d r,0,0
rows "all ten of a Bt459's registers" "^1 .* 10 errors" '--chip bt459 --power-up' rw,c,d w,0,0
rows "reads that are not compared" "unchecked: READS" '--chip bt458' rw,c,d w,0,0 r,1,0
for case in 'bt458 w,0,6 w,2,40' 'bt459 w,0,1 w,1,2 w,2,40'; do
	# shellcheck disable=SC2086
	set -- $case
	rows "$1: the right load ratio" "^0 " "--chip $1 --load-ratio 4:1" rw,c,d "${@:2}"
	rows "$1: a wrong one" "^1 .*4:1 but the board loads at 5:1" "--chip $1 --load-ratio 5" rw,c,d "${@:2}"
done
refuses "a load ratio of 0" "--load-ratio takes" ramdacctl replay --load-ratio 0 /dev/null
for chip in $(all_chips); do
	check_match "$chip has a timing table" "AC-WRITE" "$(outcome ramdacctl replay --chip "$chip" \
		--columns ce=CE,rw=RW "$cases/delta-in-header.csv")"
done

# Ordinary files.
{
	sed '/scope module TOP/q' "$cases/verilator-40ns.vcd"
	echo '$var wire 100000 wide memory $end'
	seq 5000 | sed 's/.*/$scope module ff& $end $var wire 1 e& CE $end $var wire 8 d& data $end $upscope $end/'
	seq 300 | sed 's/.*/$scope module level& $end/'
	sed '1,/scope module TOP/d' "$cases/verilator-40ns.vcd"
	printf 'b%0100000d wide\n' 1
} >large.vcd
check_match "wide, deep and many other signals" "$(too_short 40)" \
	"$(outcome ramdacctl replay --strict --chip bt458 large.vcd)"
edited 'a VCD without $enddefinitions, and with spaces out of place' "$sound" never-set-up.vcd \
	'/enddefinitions|^#0/d; s/^([01])#/\1 #/; /var/s/ \$end/$end/'
refuses "a line past the limit" "standard input:1: the line is over the limit of 4194304" \
	ramdacctl replay - < <(tr '\0' a </dev/zero)
refuses "gzip" ".*zcat FILE" ramdacctl replay - < <(gzip <"$cases/litescope.csv")
broken replay "FST" '\0\0\0\0\0\0\0\1\x49' "1: this is FST: run 'fst2vcd"
broken replay "GHW" 'GHDLwave\n\x10\0' "1: this is GHW: .*--vcd"
broken replay "sigrok's own format" 'PK\3\4\x14\0' "1: .*sigrok-cli -i FILE -O vcd"
broken replay "any other binary file" '\x7fELF\2\1\1\0' "1: .*a capture in VCD or CSV"
broken replay "any other text" 'Dear reader\n' "1: .*a capture in VCD or CSV"
