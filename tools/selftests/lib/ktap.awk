# SPDX-License-Identifier: GPL-2.0-only
# Turns the lines of in-guest.sh into KTAP, with a subtest for each script. A script and the
# programs that it runs cannot number their results, since they do not know of each other.

function result(line) {
	checks++
	bad += line ~ /^not /
	skipped += line ~ /# SKIP/
	sub(/ok - /, "ok " checks " ", line)
	print "  " line
}

BEGIN { print "KTAP version 1\n1.." tests }

/^begin-test: / {
	name = $2 " " $3
	checks = bad = skipped = finished = 0
	print "  KTAP version 1\n  # Subtest: " name
	next
}
/^(not )?ok - / { result($0); next }
/# finished$/ { finished = 1; next }
/end-script: [0-9]+$/ {
	if ($NF == 124)
		result("not ok - timed out")
	else if (!bad && $NF != 0)
		result("not ok - exit status " $NF)
	else if (!bad && !finished)
		result("not ok - exited before its end")
	else if (!checks)
		result("not ok - checked nothing")
	next
}
/^end-test: / {
	done++
	print "  1.." checks "\n# " name ": " $2 " s"
	print (bad ? "not ok " : "ok ") done " " name (skipped == checks ? " # SKIP" : "")
	# Something that a script left running may hold the pipe open.
	if (done == tests)
		exit
	next
}
{ print "  " ($0 ~ /^#/ ? "" : "# ") $0 }
