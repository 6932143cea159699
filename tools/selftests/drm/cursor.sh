# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The cursor plane, which goes when its client does.
# sample: bt459 bt445

# shellcheck source=tools/selftests/drm/lib/console.sh
. "$TOP/tools/selftests/drm/lib/console.sh"

load_board drm
write_console_colors
run kms-cursor
run kms-expect console "and no leftover cursor"
