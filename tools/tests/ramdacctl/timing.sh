# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2154,SC2016
# Each timing rule, just met and just broken. The figures are the datasheets' AC characteristics.

# simulation <CHANGES: a VCD from lines of a time in picoseconds and a value change.
simulation() {
	echo '$version Icarus Verilog $end $timescale 1ps $end'
	if [[ $chip == bt478 || $chip == bt481a ]]; then
		echo '$var wire 1 e wr $end $var wire 1 f rd $end'
	else
		echo '$var wire 1 e ce $end $var wire 1 r rw $end'
	fi
	echo '$var wire 3 c c $end $var wire 8 d d $end $enddefinitions $end #0 1e 1f 0r b11 c b0 d'
	sort -sn | sed 's/^/#/'
}

# changes RULE PS: an address cycle in which all takes 200 ns or more, except that one interval.
changes() {
	local fall=1000000 rise=1500000 strobe=e select=500000

	case $1 in
	WRITE) rise=$((fall + $2)) ;;
	READ) rise=$((fall + $2)) && echo "$select 1r" && [[ $chip == bt478 || $chip == bt481a ]] && strobe=f ;;
	RECOVERY) printf '%s\n' "$((rise + $2)) 0e" "2500000 1e" ;;
	SELECT-SETUP) select=$((fall - $2)) ;;
	SELECT-HOLD) echo "$((fall + $2)) b1 c" ;;
	DATA-SETUP) echo "$((rise - $2)) b1 d" ;;
	DATA-HOLD) echo "$((rise + $2)) b1 d" ;;
	esac
	printf '%s\n' "$select b0 c" "$fall 0$strobe" "$rise 1$strobe"
}

# errors [OPTION...] <CAPTURE: the rules that it breaks, and the exit status.
errors() {
	ramdacctl replay --strict --quiet --chip "$chip" "$@" - | sed -n 's/.*: error: \([^:]*\):.*/\1/p' |
		sort -u | tr '\n' ' '
	echo "${PIPESTATUS[0]}"
}

rules=(WRITE READ RECOVERY SELECT-SETUP SELECT-HOLD DATA-SETUP DATA-HOLD)
for row in 'bt445 50 80 25 0 15 35 3' bt45{1,7,8}' 50 75 25 0 15 35 3' 'bt459 40 75 20 0 10 15 2' \
	'bt468 45 45 25 0 10 20 0' bt4{78,81a}' 50 50 120 10 10 10 10'; do
	read -ra least <<<"$row"
	chip=${least[0]}
	for i in "${!rules[@]}"; do
		rule=${rules[i]} ps=$((least[i + 1] * 1000))
		check_equal "$chip: $rule just met" 0 \
			"$(changes "$rule" $ps | simulation | errors --clock 50M)"
		# Missing a time of zero shows as missing the time on the edge's other side.
		expected=$rule
		((ps)) || expected=${rule/SETUP/X} expected=${expected/HOLD/SETUP} expected=${expected/X/HOLD}
		check_match "$chip: $rule just broken" "^AC-$expected .*1$" \
			"$(changes "$rule" $((ps - 1)) | simulation | errors --clock 50M)"
	done
done

chip=bt481a
check_equal "without a clock, 6 of the fastest are enough" 0 "$(changes RECOVERY 54540 | simulation | errors)"
check_equal "and less is not" "AC-RECOVERY 1" "$(changes RECOVERY 54539 | simulation | errors)"
check_equal "the clock is judged too" "BT481-8 1" "$(changes WRITE 50000 | simulation | errors --clock 111M)"
check_equal "41 ns sampled every 10 may have been 50" 0 \
	"$(changes WRITE 41000 | simulation | errors --sample-rate 100M)"
check_equal "40 ns cannot have been" "AC-WRITE 1" \
	"$(changes WRITE 40000 | simulation | errors --sample-rate 100M)"
check_match "41 ns is a warning all the same" "^0 .*: warning: AC-WRITE: .* 41 ns.*may be enough.* 0 errors, 1 warnings" \
	"$(changes WRITE 41000 | simulation | outcome ramdacctl replay --strict --chip bt481a --sample-rate 100M -)"
check_equal "an unknown program's times are exact" "AC-WRITE 1" \
	"$(changes WRITE 49999 | simulation | sed s/Icarus// | errors)"

# cycles "NS w|r SELECT DATA"...: a Bt445's cycles that end at those times.
cycles() {
	local cycle ns way select value bits

	for cycle; do
		read -r ns way select value <<<"$cycle"
		for ((bits = 0, i = 7; i >= 0; i--)); do
			bits=$((bits * 10 + (value >> i & 1)))
		done
		[ "$way" = w ] && way=0 || way=1
		echo "$((ns - 200))000 ${way}r b$select c b$bits d"
		printf '%s\n' "$((ns - 100))000 0e" "${ns}000 1e"
	done | simulation
}

# waits RULE NS FUNCTION: the cycles of "FUNCTION TIME" break RULE before that time only.
waits() {
	check_fails "$1 just met" grep -q "$1: .*$4" <($3 "$2" | ramdacctl replay --chip bt445 - | grep -v ^unch)
	check_match "$1 just broken" ": $1: .*$4" "$($3 $(($2 - 1)) | ramdacctl replay --chip bt445 -)"
}

reset_at() {
	cycles '1000 w 0 5' '2000 w 110 25' '3000 w 110 26' '4000 w 0 1' '5000 w 110 0x40' "$1 w 110 0x41"
}

compare_at() {
	cycles '1000 w 0 0' '2000 w 110 0x50' "$1 r 110 0x50"
}

wake_at() {
	cycles '1000 w 0 1' '2000 w 110 0x48' '3000 w 110 0x40' '4000 w 0 0' '5000 w 110 0x50' "$1 r 110 0x50"
}

chip=bt445
waits BT445-7 $((3000 + 26000000)) reset_at "before the PLL has settled"
waits BT445-15 $((2000 + 5000)) compare_at "within 5 us"
waits BT445-17 $((3000 + 1000000000)) wake_at "while the DACs turn on"
