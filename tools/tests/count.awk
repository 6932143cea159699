# SPDX-License-Identifier: GPL-2.0-only
# Prints how many checks of a part passed, failed and were skipped, from its exit status and the
# TAP lines of tools/lib/tap.sh. A part fails if it checks nothing or does not reach its end.

/^ok / { if (/# SKIP/) skipped++; else passed++ }
/^not ok / { failed++ }
/^(not )?ok / { finished = 0 }
/^# finished$/ { finished = 1 }

END { print passed + 0, failed ? failed : status || !passed || !finished, skipped + 0 }
