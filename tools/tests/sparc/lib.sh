# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the tests that run the same steps on an in-tree driver and on ours.

# shellcheck source=tools/vm/sparc/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../vm/sparc/lib.sh"
# shellcheck source=tools/lib/tap.sh
. "$TOP/tools/lib/tap.sh"

# use_screen NAME
use_screen() {
	cat <<-STEPS
		echo == $1
		console
		settle
		shot $1-console
		graphics
		picture 0
		shot $1-picture
		answers
		sun-picture 1
		shot $1-sun
		sun-answers
	STEPS
}

# shows BOOT-SHOT SCENE...
shows() {
	"$OUT/compare" "$OUT/$1.ppm" "${@:2}"
}

# check_screen TITLE BOOT NAME: the pictures of use_screen.
check_screen() {
	check "$1: the console" shows "$2-$3-console" console "$OUT/$2.log"
	check "$1: a picture through fbdev" shows "$2-$3-picture" picture 0
	check "$1: a picture through the Sun calls" shows "$2-$3-sun" picture 1
}

# answers BOOT NAME
answers() {
	section "$OUT/$1.log" "$2" | sed -n 's/^answer //p'
}

# differences BOOT IN-TREE: each answer that differs, as that driver gives it and as ours does.
differences() {
	paste -d '\n' <(answers "$1" in-tree) <(answers "$1" ours) |
		awk -v name="$2" 'NR % 2 { theirs = $0; next }
			$0 != theirs { print name ":  " theirs; print "ours: " $0 }'
}

# listed_differences PAGE IN-TREE [BOARD]: the same from a board's page, where a line may end
# with the one board that it is true of, in square brackets.
listed_differences() {
	sed -En "s/^ +(($2|ours): )/\\1/p" "$TOP/Documentation/boards/$1.rst" |
		sed -E "s/ +\\[${3:-}\\]\$//; /\\[[a-z0-9]+\\]\$/d"
}

# check_answers BOOT IN-TREE FILE: FILE has the differences that there should be.
check_answers() {
	check "$1: both drivers were asked the same questions" \
		test "$(answers "$1" ours | wc -l)" -eq "$(answers "$1" in-tree | wc -l)" -a -n "$(answers "$1" ours)"
	check "$1: the answers differ as the board's page says" diff "$3" <(differences "$1" "$2")
}
