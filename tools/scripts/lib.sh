# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Shared by the scripts that run on the host.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
SCRIPTS=$TOP/tools/scripts
BUILD=$TOP/build
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/ramdac
JOBS=${JOBS:-$(nproc)}
ALL_CHIPS='bt459 bt445 bt451 bt457 bt457x3 bt458 bt459x3 bt468 bt468x3 bt481a'

# The kernel's build must not inherit the variables of a make that called us.
unset MAKEFLAGS MFLAGS MAKELEVEL

say() {
	echo "${0##*/}: $*" >&2
}

die() {
	say "$@"
	exit 1
}

# Prints the comment at the top of the running script.
show_help() {
	sed -n '3,/^[^#]/s/^# \?//p' "$0"
}

usage() {
	show_help >&2
	exit 2
}

# locked PATH COMMAND...: runs COMMAND while no one else works on PATH.
locked() {
	local path=$1
	shift
	mkdir -p "${path%/*}"
	(
		flock -n 9 || { say "waiting for another user of $path" && flock 9; }
		"$@"
	) 9>"$path.lock"
}

# stage DIR: makes DIR a copy of the kernel code. Files are compared by content,
# so that going from one checkout to another rebuilds only what differs.
stage() {
	mkdir -p "$1"
	rsync -r --checksum --delete --exclude='*.o' --exclude='*.ko' --exclude='.*.cmd' \
		--exclude='*.mod' --exclude='*.mod.c' --exclude='*.order' --exclude='*.a' \
		--exclude='*.dtb' --exclude='*.dtbo' --exclude='*.dtbo.S' \
		"$TOP"/{Kbuild,Kconfig,drivers,include,kunit} "$1/"
}

# Lists the project's own files, in a clone or in an unpacked archive.
project_files() {
	(cd "$TOP" && find . \( -path ./.git -o -path ./build -o -name __pycache__ \) -prune -o \
		-type f ! -name '*.o' ! -name '*.ko' ! -name '.*.cmd' ! -name '*.mod' ! -name '*.mod.c' \
		! -name Module.symvers ! -name modules.order ! -name compile_commands.json \
		! -name '.checkpatch-camelcase*' -printf '%P\n' | sort)
}

# copy_project DIR: makes DIR a copy of those files, touching only what differs.
copy_project() {
	mkdir -p "$1"
	rsync -rp --checksum --delete --filter=':- .gitignore' --exclude=/.git --exclude=/build \
		"$TOP/" "$1/"
}

require_chip() {
	[[ " $ALL_CHIPS " == *" $1 "* ]] || die "no chip is called '$1'; there are: $ALL_CHIPS"
}
