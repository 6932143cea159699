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

$2 == "SKIP" && $1 in skips { print "ok - " $1 " # SKIP it needs what the board or the guest lacks"; next }
$2 == "SUCCESS" && !($1 in reasons) && !($1 in skips) { passed++; print "ok - " $1; next }
$2 == "FAIL" && $1 in reasons { print "# " $1 " fails as expected: " reasons[$1]; next }
{ failed++; print "not ok - " $1 ": " $2 " was not expected" }

END { exit failed || !passed }
