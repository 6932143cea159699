# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2154
# Captures that were once misread in silence. Each holds the same four writes.

cases=$data/captures

# check_case FILE REGEX [OPTION...]: also as spreadsheets and Windows save the file.
check_case() {
	local run=(ramdacctl replay --strict "${@:3}" -) ways=(crlf bom utf-16 windows-1252) way clean

	[[ $* == *--chip* ]] || run+=(--chip bt458)
	clean=$(outcome "${run[@]}" <"$cases/$1")
	check_match "$1 ${*:3}" "$2" "$clean"
	[[ $1 != *.csv ]] || ways+=(quoted numbers exponents decimal-commas)
	for way in "${ways[@]}"; do
		check_equal "$1 with $way" "$clean" \
			"$(tr -d '\r' <"$cases/$1" | saved_as "$way" | outcome "${run[@]}")"
	done
}

# too_short NS
too_short() {
	echo "^1 (.*: error: AC-WRITE: CE\* is low for $1 ns){4}.*$color .* 4 cycles.* 4 errors, 0 warnings"
}

color='write palette 0x10 = #123456'
sound="^0 .*$color .*4 cycles, .* 0 errors, 0 warnings"
check_case verilator-40ns.vcd "$(too_short 40)"
check_case signaltap-20ns.csv "$(too_short 20)" --sample-rate 50M
check_case litescope.csv "$(too_short 20)" --sample-rate 50M
check_case delta-in-header.csv "$(too_short 10)"
check_case inner-select.vcd "^2 .*'tb' has the strobe but nothing for C0.*--columns select=NAME"
check_case inner-select.vcd "^1 .*select=tb.dac_a .*: error: BT458-2" --columns select=dac_a
check_case never-set-up.vcd "^0 .*unchecked: BT458-1: [^(]*\([^)]*--power-up\)"
check_case never-set-up.vcd \
	"^1 .*read mask .*blink mask .*command .*test register was never written.* 4 errors" --power-up
check_case ghdl-outer-scope.vcd "$sound"
check_case strobe-named-ceb.csv "$sound"
check_case ila-dir.csv "$sound" --chip bt481a
check_case waveforms-bus.csv "$sound"
check_case saleae2-gap.csv "^0 .*$color .*a gap.*$color .*unchecked: GAP: .* 8 cycles"
check_case signaltap-wide.csv "$sound"
check_case saleae1-packed.csv "^2 .*export a column for each channel"
check_case no-timescale.vcd "^0 .*sample period: 10 ns .*$color .* 0 errors, 0 warnings" \
	--sample-rate 100M
check_match "its strobes of 8 clocks are too short at 200 MHz" "^1 (.*error: AC-WRITE: CE. is low for 40 ns){4}" \
	"$(outcome ramdacctl replay --strict --chip bt458 --sample-rate 200M "$cases/no-timescale.vcd")"
