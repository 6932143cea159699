# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Runs MAME without a display, on ROM files of our own.

MAME_DIR=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=tools/vm/bare/lib.sh
. "$MAME_DIR/../bare/lib.sh"

# Debian puts it there, which is not in root's PATH.
PATH=$PATH:/usr/games

# blank_roms MACHINE [DEVICE...]: zeros for each of their ROMs, in $OUT/roms/MACHINE. MAME only
# warns of the checksums.
blank_roms() {
	local dir=$OUT/roms/$1 name size

	mkdir -p "$dir"
	mame -noreadconfig -listroms "$@" | awk '/CRC\(/ { print $1, $2 }' >"$dir.list" || return
	while read -r name size; do
		truncate -s "$size" "$dir/$name" || return
	done <"$dir.list"
}

# run_mame SCRIPT MACHINE [OPTION...]: runs in $OUT until the Lua script stops it.
run_mame() {
	(
		cd "$OUT" || exit
		# Parts of MAME start from whatever was in their memory. Have that zeroed.
		export GLIBC_TUNABLES=glibc.malloc.perturb=255:glibc.malloc.tcache_count=0
		LUA_PATH="$MAME_DIR/?.lua;${1%/*}/?.lua" SDL_VIDEODRIVER=dummy \
			timeout -s KILL "${TIMEOUT:-900}" mame "${@:2}" -noreadconfig -noplugins \
			-rompath roms -cfg_directory cfg -nvram_directory nvram -skip_gameinfo \
			-video none -sound none -nothrottle -frameskip 10 \
			-autoboot_delay 0 -autoboot_script "$1"
	) </dev/null >"$OUT/mame.log" 2>&1
}
