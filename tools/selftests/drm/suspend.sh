# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Everything comes back although the board lost its state.

# shellcheck source=tools/selftests/drm/lib/console.sh
. "$TOP/tools/selftests/drm/lib/console.sh"

load_board drm lose_state=1
write_console_colors
declare -f suspend_guest >suspend.sh
run kms-survive suspend '. ./suspend.sh && suspend_guest'
check "suspend with only the console" suspend_guest
run kms-expect console "after resume"
