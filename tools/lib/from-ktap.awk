# SPDX-License-Identifier: GPL-2.0-only
# Turns the KTAP of KUnit or of a guest's selftests into the plain TAP lines of tap.sh, and fails
# if a test did or if one is missing. A test that passes takes one line, unless every_check is
# set. Its other output is shown if it fails, or if verbose is set. The label ends each name.

function result(is_ok, name,    line, i) {
	for (i = depth; i; i--)
		name = names[i] ": " name
	line = (is_ok ? "ok - " : "not ok - ") name "\n"
	text = text line
	if (every_check || name ~ /# SKIP/)
		shown = shown line
	checks++
	failures += !is_ok
}

function begin_subtest() {
	depth++
	names[depth] = substr($0, index($0, ": ") + 2) (depth == 1 ? label : "")
	indents[depth] = indent
	checks_before[depth] = checks
	failures_before[depth] = failures
	plans[depth] = ""
	ran[depth] = 0
}

# The last line of a subtest says something new only if none of its own results explains it.
function end_subtest(is_ok, name,    is_new) {
	if (plans[depth] != "" && ran[depth] != plans[depth])
		result(0, "only " ran[depth] " of " plans[depth] " tests ran to their end")
	is_new = checks == checks_before[depth] || !is_ok && failures == failures_before[depth]
	depth--
	if (is_new)
		result(is_ok, name)
}

function end_test(name) {
	printf "%s", failures || verbose ? text : shown
	if (!failures && !verbose && !every_check && name !~ /# SKIP/)
		print "ok - " name label ", " checks " checks"
	fflush()
	failed += failures
	text = shown = ""
	checks = failures = 0
}

{ match($0, /^ */); indent = RLENGTH }

/^1\.\.[0-9]+$/ { planned += substr($0, 4) }
/^ +1\.\.[0-9]+$/ { plans[depth] = substr($1, 4) + 0 }
/^ *(KTAP version|1\.\.[0-9]+$)/ { next }
/^ *# Subtest: / { begin_subtest(); next }
/^ *(not )?ok [0-9]+ / {
	name = $0
	sub(/^ *(not )?ok [0-9]+ /, "", name)
	if (depth && indent < indents[depth])
		end_subtest($1 == "ok", name)
	else
		result($1 == "ok", name)
	ran[depth]++
	if (!indent) {
		done++
		end_test(name)
	}
	next
}
{ sub(/^ *#? ?/, "# "); text = text $0 "\n" }

END {
	if (!planned || done != planned) {
		result(0, "only " done + 0 " of " planned + 0 " tests" label " ran to their end")
		end_test()
	}
	exit failed > 0
}
