# SPDX-License-Identifier: GPL-2.0-only
# Turns a guest's KTAP into a line for each test, with all of a failed test's output.

function report() {
	printf "%s %s (%s, %d checks, %d s)\n%s", bad ? "FAIL" : "pass", name, kernel, good + bad,
		seconds, bad || verbose ? text : skips
	fflush()
	passed += good
	failed += bad
	name = text = skips = ""
	good = bad = seconds = 0
}

/^ *KTAP version/ || /^  1\.\./ { next }
/^1\.\.[0-9]+$/ { planned = substr($0, 4) + 0; next }
/^  # Subtest: / { name = $3 " " $4; next }
name == "" { print; next }
/^# .*: [0-9]+ s$/ { seconds = $(NF - 1); next }
/^(not )?ok / { done++; report(); next }
/^  ok .*# SKIP/ { skipped++; skips = skips "  " $0 "\n" }
/^  ok / && !/# SKIP/ { good++ }
/^  not ok / { bad++ }
{ text = text "  " $0 "\n" }

END {
	if (name != "") {
		text = text "    not ok - did not finish\n"
		bad++
		report()
	}
	print passed + 0, failed + (!failed && (!planned || done != planned)), skipped + 0 >counts
}
