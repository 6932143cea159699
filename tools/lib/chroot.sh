# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# A Debian of its own in $root, for tests that install things. Logs go to $logs.

# choose_debian 12|13: sets its name, and those of its kernel's packages.
choose_debian() {
	case $1 in
	12) suite=bookworm headers=linux-headers-6.12-amd64 ;;
	13) suite=trixie headers=linux-headers-amd64 ;;
	*) usage ;;
	esac
	image=${headers/headers/image}
	[ "$(id -u)" -eq 0 ] || die "this needs root, for debootstrap and chroot"
}

# inside COMMAND: the mounts and the processes end with the command.
inside() {
	# shellcheck disable=SC2016
	unshare --mount --pid --fork sh -c 'mount --bind "$0" "$0" && mount -t proc proc "$0/proc" &&
		mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"' "$root" \
		env -i HOME=/root PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive \
		http_proxy="${http_proxy:-}" bash -ec "cd; $1" </dev/null
}

# timed NAME COMMAND
timed() {
	local start=$SECONDS status=0

	note "$2"
	inside "$2" &>"$logs/$1.log" || status=$?
	check_equal "$1 ($((SECONDS - start)) s)" 0 $status || note "$(tail -n 30 "$logs/$1.log")"
	return $status
}

# bootstrap PACKAGE,...: gets its packages from wherever the host does.
bootstrap() {
	mirror=$(debian_mirror) || return
	debootstrap --variant=minbase --include="$1" "$suite" "$root" "$mirror" \
		&>"$logs/debootstrap.log" || return
	chmod 755 "$root"
	echo "deb $mirror-security $suite-security main" >>"$root/etc/apt/sources.list"
	printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$root/usr/sbin/policy-rc.d"
}
