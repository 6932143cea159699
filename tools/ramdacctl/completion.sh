# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for bash. Commands, options and chips are read from the tool's own help.

_ramdacctl() {
	local tool=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} words=''

	if [ "$COMP_CWORD" -eq 1 ]; then
		words="--help --version $("$tool" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p' | uniq)"
	elif [ "$COMP_CWORD$command" = 2palette ]; then
		words=$("$tool" --help | sed -n 's/^  palette \([a-z]\+\) .*/\1/p')
	else
		case $previous in
		-d | --device) words=$(ls /sys/class/ramdac 2>/dev/null) ;;
		--chip) words=$("$tool" replay --help | sed -n 's/^Chips://p') ;;
		--format) words='hex plain gpl pal' ;;
		--merge) words='xor or' ;;
		--cursor) words='on off' ;;
		*)
			if [[ $word == -* ]]; then
				[ "$command" != palette ] || command+=" ${COMP_WORDS[2]}"
				# shellcheck disable=SC2086
				words=$("$tool" $command --help 2>/dev/null |
					sed -n 's/^  \(--[a-z-]*\) .*/\1/p')
			elif [ "$command" = pattern ]; then
				words=$("$tool" pattern --help | sed -n 's/^Show //; T; s/,\| or\|\.//gp')
			elif [[ $command == @(blink|crosshair) ]]; then
				words=off
			fi
			;;
		esac
	fi
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

# Where nothing matches, bash offers the names of files.
complete -o default -F _ramdacctl ramdacctl
