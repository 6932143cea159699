# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# XRGB8888 works in every listed mode, at the greatest depth that the mode allows.

# The top speed grade in MHz, and the depth that is left for XRGB8888.
case $CHIP in
bt445) grade=150 depth=32 ;;
bt451 | bt458) grade=165 depth=8 ;;
bt457) grade=135 depth=8 ;;
bt457x3) grade=135 depth=32 ;;
bt459) grade=150 depth=8 ;;
bt459x3) grade=150 depth=32 ;;
bt468) grade=200 depth=8 ;;
bt468x3) grade=200 depth=32 ;;
bt478) grade=80 depth=8 ;;
bt481a) grade=110 depth=8 ;;
esac

expected=()
for clock in 25175 40000 65000 78750 94500 108000 135000 162000; do
	case $CHIP:$clock in
	bt481a:25175) expected+=("$clock:32") ;;
	bt481a:40000 | bt481a:65000) expected+=("$clock:16") ;;
	*) [ $clock -gt $((grade * 1000)) ] || expected+=("$clock:$depth") ;;
	esac
done

load_board drm
run kms-modes listed "${expected[@]}"
