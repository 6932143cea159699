# SPDX-License-Identifier: GPL-2.0-only
# Prints how many checks of a part passed, failed and were skipped, from its output and its
# exit status. A part must end with a line "N passed, N failed", or with tap.sh's finish.

/^[0-9]+ passed, [0-9]+ failed/ { passed += $1; failed += $3; skipped += $5; summary = 1 }
/^ok / { if (/# SKIP/) skip++; else ok++ }
/^not ok / { not_ok++ }
/^(not )?ok / { finished = 0 }
/^# finished$/ { finished = 1 }

END {
	if (!summary) {
		passed = ok
		failed = not_ok
		skipped = skip
	}
	print passed + 0, failed ? failed : status || !passed || !(summary || finished), skipped + 0
}
