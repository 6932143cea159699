# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The board and the chip lose all of their state in suspend, and get it back.
# kernel: uml

load_board fbdev lose_state=1

run fb-suspend "bash -c '. $TOP/tools/selftests/lib/selftest.sh && suspend_guest'"
