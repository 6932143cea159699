# SPDX-License-Identifier: GPL-2.0-only
# Compares "TEST RESULT" lines with what is expected on a chip: the failures and the skips, which
# the first two files list. Every other test must pass.

FILENAME == ARGV[1] {
	if (!/^#/ && NF && index("," $1 ",", "," chip ",")) {
		test = $2
		$1 = $2 = ""
		reasons[test] = substr($0, 3)
	}
	next
}
FILENAME == ARGV[2] { skips[$1]; next }

$2 == "SKIP" && $1 in skips { skipped++; next }
$2 == "SUCCESS" && !($1 in reasons) && !($1 in skips) { passed++; next }
$2 == "FAIL" && $1 in reasons { expected++; print "expected failure: " $1 ": " reasons[$1]; next }
{ failed++; print "UNEXPECTED: " $0 }

END {
	print chip ": " expected + 0 " expected failures"
	print passed + 0 " passed, " failed + 0 " failed, " skipped + 0 " skipped"
	exit failed || !passed
}
