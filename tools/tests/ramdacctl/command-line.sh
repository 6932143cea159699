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
check_match "a full disk is an error" "cannot write" "$(ramdacctl pll 108M 2>&1 >/dev/full)"
