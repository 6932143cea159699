# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2154
# Help, the man page, wrong command lines, and the build without libraries.

manual=$(groff -man -ww -Tascii -P-cbou "$source/ramdacctl.1" 2>warnings)
check_equal "the man page formats without a warning" "" "$(<warnings)"
for command in list info selftest 'palette get' 'palette set' 'palette cycle' cursor crosshair \
	blink pattern screenshot pll replay; do
	check_match "--help lists $command" "^  $command " "$(ramdacctl --help)"
	# shellcheck disable=SC2086
	check_match "$command has help" "^0 Usage: ramdacctl $command .* --" \
		"$(outcome ramdacctl $command --help)"
	check_match "the man page has $command" "^ +$command( |$)" "$manual"
done

check_match "palette has the help of its commands" \
	"^0 Usage: ramdacctl palette get .* palette set .* palette cycle .*--steps" \
	"$(outcome ramdacctl palette --help)"
check_match "replay's help lists the chips and formats" "Chips: .*bt458 .*bt481a.* VCD or CSV" \
	"$(outcome ramdacctl replay --help)"
for option in $(ramdacctl replay --help | grep -o '^  --[a-z-]*'); do
	check_match "the man page has replay's $option" "$option" "$manual"
done
check_equal "--version" "0 ramdacctl $(project_version)" "$(outcome ramdacctl --version)"

refuses "no command" "which command" ramdacctl
refuses "an unknown command" "there is no command 'paint'" ramdacctl paint
refuses "an unknown option" "there is no option --fast" ramdacctl list --fast
refuses "another command's option" "list has no option --strict" ramdacctl list --strict
refuses "an option without its value" "--ref needs FREQ" ramdacctl pll 108M --ref
refuses "a missing argument" "replay needs FILE" ramdacctl replay
refuses "an extra argument" "replay: 'b' is one argument too many" ramdacctl replay a b
refuses "an unknown pattern" "there is no pattern 'dots'" ramdacctl pattern dots
refuses "a bad time" "--time takes" ramdacctl pattern grid --time soon
refuses "a falling range" "--range takes" ramdacctl palette cycle --range 9,3
refuses "an option with two values" "--ref is given twice" ramdacctl pll --ref 20M --ref 25M 108M
refuses "two formats" "give --json or --format" ramdacctl palette get --json --format gpl
refuses "--first without a file" "--first places" ramdacctl palette cycle --first 16
refuses "a fourth color, far off" "--colors takes" \
	ramdacctl cursor --colors "$(printf '000001,000002,000003%60s' 000004)"
refuses "a flag that only starts like false" ".*six_bit" \
	ramdacctl replay --chip 'bt481a six_bit=five' /dev/null

# list LEAST COUNT LIST
list() {
	ramdacctl-parse list "$@" | xargs
}

for words in 10,20 '10, 20' '10 20' 10x20 '10;20' 10-20 '10 - 20'; do
	check_equal "the pair $words" "10 20" "$(list 0 2 "$words")"
done
check_equal "a sign after a space" "10 -20" "$(list -99 2 '10 -20')"
refuses "a dash that may be a sign" "--at takes" ramdacctl cursor --at 10-20
refuses "a negative entry" "--range takes" ramdacctl palette cycle --range '10 -20'
check_equal "a window with a size" "0 0 640 480" "$(list 0 4 0x0,640x480)"
for words in 640x480+10+20 0x10,0x20; do
	check_fails "the window $words" ramdacctl-parse list 0 4 "$words"
done

check_match "a full disk is an error" "cannot write" "$(ramdacctl pll 108M 2>&1 >/dev/full)"
