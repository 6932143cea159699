#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: in-guest.sh IGT-DIR CHIP 'PROGRAM [SUBTESTS [SETTING...]]'...
# Runs each program on a new board, leaves its output in /out, and prints "TEST RESULT" lines.

# shellcheck source=tools/selftests/lib/selftest.sh
. "$TOP/tools/selftests/lib/selftest.sh"

igt=/host$1/usr CHIP=$2
libraries=$igt/lib/x86_64-linux-gnu
export IGT_FORCE_DRIVER=ramdac IGT_DATA_PATH=$igt/share/igt-gpu-tools

# IGT suspends through rtcwake. The guest's shares would not survive the real thing.
mkdir /tmp/bin
install /dev/stdin /tmp/bin/rtcwake <<-EOF
	#!/bin/bash
	. "$TOP/tools/selftests/lib/selftest.sh"
	[ "\$1" = -n ] || suspend_guest
EOF
PATH=/tmp/bin:$PATH

# kms_lease listens to udev, which must not act on anything.
mkdir -p /run/udev
mount -t tmpfs none /usr/lib/udev/rules.d
/lib/systemd/systemd-udevd --daemon 2>/dev/null

for job in "${@:3}"; do
	read -r program subtests settings <<<"$job"
	echo "<4>begin-test: $program" >/dev/kmsg
	# A subtest that fails leaves its CRCs unread.
	expect-warning 'Overflow of CRC buffer'
	# A slow monitor keeps the pictures small.
	# shellcheck disable=SC2086
	load_board drm hfreq_max=32000 $settings

	timeout -k 5 900 "$libraries/ld-linux-x86-64.so.2" --library-path "$libraries" \
		"$igt/libexec/igt-gpu-tools/$program" ${subtests:+--run-subtest "$subtests"} \
		&>/tmp/log
	status=$?
	sed -En -e "s/^Subtest (\S+): ([A-Z]+).*/$program@\1 \2/p" \
		-e "s/^(SUCCESS|FAIL|SKIP|CRASH) \(.*/$program \1/p" /tmp/log
	cat /tmp/log >>"/out/$program.log"
	# IGT's own codes are those for success, a skip and a failure.
	[[ $status =~ ^(0|77|98)$ ]] || echo "$program@exit-status-$status FAIL"
	unload_board | tee -a "/out/$program.log" | sed -n "s/^not ok.*/$program@datasheet-rules FAIL/p"
done
