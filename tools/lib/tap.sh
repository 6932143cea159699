# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Results as TAP lines, for test scripts in the guest and on the host. Every test prints these:
# "ok - TEXT", "ok - TEXT # SKIP REASON" or "not ok - TEXT", and at its end "# finished".

failures=0

ok() {
	echo "ok - $*"
}

not_ok() {
	echo "not ok - $*"
	failures=$((failures + 1))
	return 1
}

# skip DESCRIPTION REASON
skip() {
	echo "ok - $1 # SKIP $2"
}

note() {
	printf '%s\n' "$@" | sed 's/^/# /'
}

# bail WHY: fails, and ends the script.
bail() {
	not_ok "$@"
	exit 1
}

# check DESCRIPTION COMMAND...: passes if COMMAND succeeds.
check() {
	if "${@:2}"; then ok "$1"; else not_ok "$1"; fi
}

# check_fails DESCRIPTION COMMAND...: passes if COMMAND runs and fails.
check_fails() {
	local status=0

	"${@:2}" 2>/dev/null || status=$?
	check "$1" test $status -ne 0 -a $status -lt 126
}

# check_equal DESCRIPTION EXPECTED ACTUAL
check_equal() {
	[ "$2" = "$3" ] || note "expected: $2" "got: $3"
	check "$1" test "$2" = "$3"
}

# check_match DESCRIPTION REGEX TEXT
check_match() {
	grep -Eq -- "$2" <<<"$3" || note "expected a match for: $2" "got: $3"
	check "$1" grep -Eq -- "$2" <<<"$3"
}

# outcome COMMAND...: prints the exit status, and then all of the output on one line.
outcome() {
	local output status=0

	output=$(timeout 120 "$@" 2>&1) || status=$?
	echo "$status ${output//$'\n'/ }"
}

# from_ktap [LABEL [VERBOSE]]: prints the results in the KTAP on standard input, and fails if they do.
from_ktap() {
	mawk -W interactive -v label="${1:+ ($1)}" -v verbose="${2:-0}" \
		-v every_check="${RAMDAC_EVERY_CHECK:-0}" -f "$TOP/tools/lib/from-ktap.awk"
}

# The last command of a script on the host: shows that it got this far, and gives it the right
# exit status.
finish() {
	echo "# finished"
	[ $failures -eq 0 ]
}
