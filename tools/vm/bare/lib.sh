# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Shared by the scripts that boot our modules on other people's emulators.

BARE=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=tools/lib/host.sh
. "$BARE/../../lib/host.sh"

# build_guest sparc|mips|mipseb OUTPUT [SOURCE...]: the guest's /init, with more steps from SOURCE.
build_guest() {
	local compiler

	case $1 in
	sparc) compiler=(sparc64-linux-gnu-gcc -m32 -mcpu=v8) ;;
	mips*) compiler=(mipsel-linux-gnu-gcc -march=mips1 -mfp32 -mno-abicalls -G0) ;;
	esac
	[ "$1" != mipseb ] || compiler+=(-EB)
	"${compiler[@]}" -O2 -Wall -Werror -ffreestanding -nostdlib -static -fno-pic -no-pie \
		-fno-stack-protector -fno-tree-loop-distribute-patterns -I"$BARE" -I"$BARE/guest" \
		-o "$2" "$BARE/guest/start-${1%eb}.S" "$BARE"/guest/*.c "${@:3}"
}

# build_compare OUTPUT
build_compare() {
	cc -O2 -Wall -Werror -o "$1" "$BARE/compare.c"
}

# insmod_steps DIR MODULE...: the steps that load these modules of DIR and all that they need.
insmod_steps() {
	local dir=$1 module needs
	shift

	for module; do
		IFS=, read -ra needs < <(PATH=$PATH:/usr/sbin modinfo -F depends "$dir/$module.ko")
		insmod_steps "$dir" "${needs[@]}"
		echo "insmod $module"
	done | awk '!seen[$0]++'
}

# pack_initramfs DIR: DIR, which holds init, script and modules/, as an archive on stdout.
pack_initramfs() {
	(cd "$1" && find . | cpio -o -H newc -R 0:0 --quiet)
}

# prepare_guest KERNEL PROCESSOR IN-TREE-MODULE DIR NAME [SOURCE...]: builds all that a boot needs,
# with the steps in DIR, in the new directory $OUT. $LOAD_IN_TREE is the step that starts the
# kernel's own driver, unless that is built in. $RECIPE_KERNEL names a kernel from
# tools/scripts/recipe to boot instead.
prepare_guest() {
	local built

	OUT=$LINUX_BUILD/${4##*/}/$5${RECIPE_KERNEL:+-recipe}
	MODULES=$OUT/root/modules
	rm -rf "$OUT"
	mkdir -p "$MODULES"
	if [ -n "${RECIPE_KERNEL:-}" ]; then
		KERNEL=$RECIPE_KERNEL
		find "$KERNEL/root" -name '*.ko' -path '*/kernel/drivers/*' -exec cp -t "$MODULES" {} +
	else
		KERNEL=$("$SCRIPTS/kernel" build "$1") || exit
		built=$("$SCRIPTS/kernel" modules "$1") || exit
		cp "$built"/*.ko "$KERNEL"/drivers/video/*/"$3.ko" "$MODULES" || exit
	fi
	# shellcheck disable=SC2034
	LOAD_IN_TREE=$([ ! -e "$MODULES/$3.ko" ] || echo "insmod $3")
	build_guest "$2" "$OUT/root/init" "$4"/*.c "${@:6}" || exit
	build_compare "$OUT/compare" || exit
}

# section LOG NAME: what the guest printed after "echo == NAME", up to the next such line.
section() {
	awk -v name="== $2" '/^== / { inside = $0 == name; next } inside' "$1"
}
