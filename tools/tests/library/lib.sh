# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the library's tests share. They work outside the checkout, with what pkg-config finds.
# shellcheck source=tools/lib/host.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../lib/host.sh"
# shellcheck source=tools/lib/tap.sh
. "$TOP/tools/lib/tap.sh"

tests=$TOP/tools/tests/library
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
use_ccache

# compile PROGRAM SOURCE COMPILER...
compile() {
	local flags

	read -ra flags < <(pkg-config --cflags --libs ramdac-model)
	"${@:3}" -Wall -Werror -o "$1" "$2" "${flags[@]}" || bail "build $2"
}

# run_checks COMMAND...: passes on the results of a program.
run_checks() {
	"$@" >results || not_ok "$* ends with status $?"
	grep -E '^(not ok|ok|#) ' results
	failures=$((failures + $(grep -c '^not ok' results)))
}

pixels_of() {
	pngtopnm "$1" | ppmtoppm | cksum
}

# check_programs ORIGIN: the manual's program, as standard C and C++, shared and static.
check_programs() {
	local compiler ramp

	ramp=$(awk 'BEGIN { print "P3 256 64 255"
		for (i = 0; i < 256 * 64; i++) print i % 256, 0, 255 - i % 256 }' | ppmtoppm | cksum)
	cp "$tests/first-picture.c" .
	for compiler in 'gcc -std=c99' 'g++ -std=c++11 -x c++' 'gcc -static'; do
		rm -f ramp.png
		# shellcheck disable=SC2086
		compile first first-picture.c $compiler -pedantic -Wextra
		check_equal "$1: $compiler gives the ramp" "$ramp" "$(./first && pixels_of ramp.png)"
	done
}

# simulate DIR: builds and runs a copy of the example, and passes if the chip reports no error.
simulate() {
	make -s -C "$1" >"$1/make.log" 2>&1 && return
	[ -e "$1/log" ] || bail "build the example: $(tail "$1/make.log")"
	return 1
}

# shows_the_emulated_picture DIR
shows_the_emulated_picture() {
	[ -e "$1/card.png" ] && [ "$(pixels_of "$1/card.png")" = "$(pixels_of "$1/data/emulated.png")" ]
}

# check_example ORIGIN
check_example() {
	copy_example card
	check "$1: the example card runs" simulate card
	check "$1: its picture is the emulated board's" shows_the_emulated_picture card
}
