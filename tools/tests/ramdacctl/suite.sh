# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2154
# The tests that hold for any build. ramdacctl and ramdacctl-parse are in $out.

data=$TOP/tools/tests/ramdacctl/data
PATH=$out:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit

# refuses DESCRIPTION REGEX COMMAND...
refuses() {
	check_match "$1" "^2 .*ramdacctl: $2" "$(outcome "${@:3}")"
}

# saved_as WAY: a filter that saves a file as some other program would.
saved_as() {
	case $1 in
	crlf) sed 's/$/\r/' ;;
	cr) tr '\n' '\r' ;;
	bom) sed '1s/^/\xef\xbb\xbf/' ;;
	utf-16) iconv -f UTF-8 -t UTF-16 ;;
	tabs) sed -E '/^[#;]/!s/,| +/\t/g' ;;
	semicolons) sed -E '/^[#;]/!{s/^ +//; s/,| +/;/g}' ;;
	upper-case) tr '[:lower:]' '[:upper:]' ;;
	blank-lines) sed G ;;
	comments) sed '2s/^/# a comment\n/; $s/$/\n# the end/' ;;
	title) sed '1s/^/My saved file\n/' ;;
	quoted) sed 's/ *, */","/g; s/.*/"&"/' ;;
	numbers) sed -E '/^[0-9]/{s/, /,/g; s/(^|,)0+([0-9])/\1\2/g}' ;;
	exponents) awk -F, -v OFS=, '$1 ~ /^0\.0|e-/ { $1 = sprintf("%.5E", $1) } 1' ;;
	decimal-commas) sed -E 'y/,/;/; /^[0-9]/y/./,/' ;;
	windows-1252) sed 's/Δ/±/' | iconv -f UTF-8 -t WINDOWS-1252 ;;
	no-last-newline) head -c -1 ;;
	esac
}

# check_every_way FILE EXPECTED FUNCTION [WAY-TO-LEAVE-OUT...]
check_every_way() {
	local way

	check_equal "${1##*/} as it is" "$2" "$($3 "$1" 2>&1)"
	for way in crlf cr bom utf-16 tabs semicolons upper-case blank-lines comments title \
		no-last-newline; do
		[[ " ${*:4} " != *" $way "* ]] || continue
		saved_as $way <"$1" >variant
		check_equal "${1##*/} with $way" "$2" "$($3 variant 2>/dev/null)"
	done
}

# shellcheck source=tools/tests/ramdacctl/command-line.sh
. "$TOP/tools/tests/ramdacctl/command-line.sh"
# shellcheck source=tools/tests/ramdacctl/files.sh
. "$TOP/tools/tests/ramdacctl/files.sh"
# shellcheck source=tools/tests/ramdacctl/pll.sh
. "$TOP/tools/tests/ramdacctl/pll.sh"
# shellcheck source=tools/tests/ramdacctl/replay.sh
. "$TOP/tools/tests/ramdacctl/replay.sh"
# shellcheck source=tools/tests/ramdacctl/captures.sh
. "$TOP/tools/tests/ramdacctl/captures.sh"
# shellcheck source=tools/tests/ramdacctl/cases.sh
. "$TOP/tools/tests/ramdacctl/cases.sh"
# shellcheck source=tools/tests/ramdacctl/readings.sh
. "$TOP/tools/tests/ramdacctl/readings.sh"
# shellcheck source=tools/tests/ramdacctl/timing.sh
. "$TOP/tools/tests/ramdacctl/timing.sh"
