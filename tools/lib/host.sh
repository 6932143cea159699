# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Shared by the scripts that run on the host.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
SCRIPTS=$TOP/tools/scripts
BUILD=$TOP/build
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/ramdac
JOBS=${JOBS:-$(nproc)}

# Builds must not inherit the variables of a make that called us, or of a user's cross build.
unset MFLAGS MAKELEVEL ARCH CROSS_COMPILE KBUILD_OUTPUT
export WERROR=-Werror
# Under tools/tests/run-tests, builds and tests share one count of jobs.
export MAKEFLAGS=${RAMDAC_JOBSERVER:--j$JOBS}

say() {
	local name=${0%/run}

	echo "${name##*/}: $*" >&2
}

die() {
	say "$@"
	exit 1
}

# RAMDAC_LINUX=newest takes the test kernels from the backports of Debian's stable release, and
# not from the host's release. What is built for them stays apart, in $LINUX_BUILD.
case ${RAMDAC_LINUX:-} in
'') LINUX_BUILD=$BUILD ;;
newest) LINUX_BUILD=$BUILD/newest ;;
*) die "RAMDAC_LINUX must be 'newest' or empty" ;;
esac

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
# so that going from one checkout to another rebuilds only what differs. Without -q,
# a folder that is gone but for its objects would be reported on standard output.
stage() {
	mkdir -p "$1"
	rsync -rq --checksum --delete --exclude='*.o' --exclude='*.ko' --exclude='.*.cmd' \
		--exclude='*.mod' --exclude='*.mod.c' --exclude='*.order' --exclude='*.a' \
		--exclude='*.dtb' --exclude='*.dtbo' --exclude='*.dtbo.S' --exclude='*.sparse' \
		"$TOP"/{Kbuild,Kconfig,configs,drivers,include,kunit} "$1/"
}

# Has the compilers go through ccache from here on. It serves our own code, which is built many
# times over. A kernel is built once, and ccache would only slow that.
use_ccache() {
	export PATH=/usr/lib/ccache:$PATH CCACHE_DIR=$CACHE/ccache CCACHE_DEPEND=1 CCACHE_NOHASHDIR=1
	export CCACHE_SLOPPINESS=include_file_mtime,include_file_ctime
}

# built_modules DIR: the modules of an out-of-tree build. Newer kernels list them relative to DIR.
built_modules() {
	sed -e 's/\.k\?o$/.ko/' -e "s|^[^/]|$1/&|" "$1/modules.order"
}

# unpack_source ARCHIVE DIR
unpack_source() {
	say "unpacking the kernel source into $2"
	rm -rf "$2.new"
	mkdir -p "$2.new"
	tar -x -I 'xz -T0' -f "$1" --strip-components=1 -C "$2.new"
	mv "$2.new" "$2"
}

# show_progress NAME: shows that a kernel's build is alive, without a line for each file.
show_progress() {
	mawk -W interactive -v name="$1" '/^  CC / && ++n % 100 == 0 { print "  " name ": " n " files compiled"; fflush() }
		!/^(  [A-Z]|make.*directory|Kernel: )/' >&2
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
	rsync -rlpq --checksum --delete --filter=':- .gitignore' --exclude=/.git --exclude=/build \
		"$TOP/" "$1/"
}

# Installs libramdac-model into build/prefix, where pkg-config and the loader then look first.
install_library() {
	locked "$BUILD/prefix" make -s -C "$TOP" install-lib PREFIX="$BUILD/prefix" || return
	export PKG_CONFIG_PATH=$BUILD/prefix/lib/pkgconfig LD_LIBRARY_PATH=$BUILD/prefix/lib
}

# copy_example DIR: makes DIR a fresh copy of the example card that pkg-config finds.
copy_example() {
	rm -rf "$1"
	mkdir -p "$1"
	cp -r "$(pkg-config --variable=exampledir ramdac-model)/." "$1"
}

# Prints the project's version.
project_version() {
	sed -n 's/^#define RAMDAC_VERSION "\(.*\)"$/\1/p' "$TOP/include/ramdac/version.h"
}

# Prints the archive from which the host gets Debian's packages.
debian_mirror() {
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n '1s|/*$||p' | grep . ||
		die "apt has no Debian archive among its sources; run 'apt-get update'"
}

# Prints every name that the emulated board takes as its chip, from the list of models.
all_chips() {
	sed -n 's/^MODEL_PART(\(.*\), \([13]\))$/\1x\2/p' "$TOP/drivers/models/model-list.h" |
		sed 's/x1$//' | xargs
}

require_chip() {
	[[ " $(all_chips) " == *" $1 "* ]] || die "no chip is called '$1'; there are: $(all_chips)"
}
