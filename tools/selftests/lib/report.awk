# SPDX-License-Identifier: GPL-2.0-only
# Turns a guest's output into a line for each test, with all of a failed test's output.

function finish() {
	if (name == "")
		return
	if (status == "")
		why = "did not finish"
	else if (status == 124)
		why = "timed out"
	else if (status != 0 && !bad)
		why = "exit status " status
	else if (!own)
		why = "checked nothing"
	else
		why = ""
	if (why != "") {
		text = text "    not ok - " why "\n"
		bad++
	}
	printf "%s %s (%s, %d checks, %d s)\n%s", bad ? "FAIL" : "pass", name, kernel, good + bad,
		seconds, bad || verbose ? text : ""
	fflush()
	passed += good
	failed += bad
	name = ""
}

/^begin-test: / {
	finish()
	name = $2 " " $3
	text = status = ""
	good = bad = own = seconds = 0
	next
}
/end-test: [0-9]+ [0-9]+$/ { status = $(NF - 1); seconds = $NF; own = good + bad; next }
/^end-of-tests$/ { finish(); complete = 1; next }
name == "" { print; next }
/^ok / { good++ }
/^not ok / { bad++ }
{ text = text "    " $0 "\n" }

END {
	finish()
	print passed + 0, failed + (!complete && !failed) >counts
}
