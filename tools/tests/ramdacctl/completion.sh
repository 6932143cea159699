# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for bash.

# shellcheck source=tools/ramdacctl/completion.sh
. "$TOP/tools/ramdacctl/completion.sh"

# completes EXPECTED WORD...: the last word is the one that is being typed.
completes() {
	COMP_WORDS=(ramdacctl "${@:2}") COMP_CWORD=$(($# - 1))
	_ramdacctl ramdacctl "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
	check_equal "bash completes '${*:2}'" "$1" "${COMPREPLY[*]}"
}

completes 'palette pattern pll' p
completes 'get set cycle' palette ''
completes '--step --steps' palette cycle --st
completes 'grid gray' pattern g
completes 'bt468 bt468x3' replay --chip bt46
completes '' replay --strict ''
