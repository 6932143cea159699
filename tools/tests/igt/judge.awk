# SPDX-License-Identifier: GPL-2.0-only
# Compares "TEST RESULT" lines with the expected failures on a chip, which the first file lists.

NR == FNR {
	if (!/^#/ && NF && index("," $1 ",", "," chip ",")) {
		test = $2
		$1 = $2 = ""
		reasons[test] = substr($0, 3)
	}
	next
}

$2 == "SKIP" && !($1 in reasons) { skipped++; next }
$2 == "SUCCESS" && !($1 in reasons) { passed++; next }
$2 == "FAIL" && $1 in reasons { expected++; print "expected failure: " $1 ": " reasons[$1]; next }
{ failed++; print "UNEXPECTED: " $0 }

END {
	print chip ": " expected + 0 " expected failures"
	print passed + 0 " passed, " failed + 0 " failed, " skipped + 0 " skipped"
	exit failed || !passed
}
