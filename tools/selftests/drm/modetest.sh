# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# modetest and drm_info, unchanged.
# chips: bt459 bt445 bt481a
# smoke: yes

# shellcheck source=tools/selftests/drm/lib/console.sh
. "$TOP/tools/selftests/drm/lib/console.sh"

# start ARGUMENT...: modetest runs until it can read a line.
start() {
	modetest -M ramdac "$@" <&3 >modetest.log 2>&1 &
}

end() {
	kill -CONT $!
	stop KILL $!
}

has_logged() {
	grep -q "$1" modetest.log
}

# modetest moves its cursor all the time, and hides it now and then.
stopped_with_cursor() {
	kill -STOP $!
	wait_for grep -q '^State:.T' /proc/$!/status
	grep -q format=AR24 /sys/kernel/debug/dri/0/state || ! kill -CONT $!
}

rm -f input
mkfifo input
exec 3<>input
load_board drm

info=$(drm_info 2>&1)
for line in 'Driver: ramdac' 'DRM_CLIENT_CAP_ATOMIC supported' 'Status: connected' \
	'1024x768@60.00 preferred' '"GAMMA_LUT_SIZE".* = 256' 'C8 \(0x20203843\)' '= Overlay'; do
	check_match "drm_info reports $line" "$line" "$info"
done

resources=$(modetest -M ramdac)
connector=$(awk '$3 == "connected" { print $1 }' <<<"$resources")
crtc=$(awk '/^CRTCs:/ { getline; getline; print $1 }' <<<"$resources")
read -r primary formats < <(awk '/^[0-9]/ { id = $1 } /formats:/ { $1 = id; print; exit }' \
	<<<"$resources")
check_match "modetest lists the primary plane's formats" XR24 "$formats"

# It knows no format below 8 bits. Its pattern has seven bars and more below them.
for format in ${formats#C1 C2 C4}; do
	start -s "$connector:640x480@$format"
	run kms-expect client "modetest shows $format" "format=$format" width=640 colors=8
	end

	start -a -s "$connector@$crtc:640x480" -P "$primary@$crtc:640x480@$format" -F smpte
	run kms-expect client "modetest -a shows $format" "format=$format" width=640 colors=8
	end
done

start -s "$connector:1024x768" -v
check "modetest flips" wait_for has_logged '^freq: '
kill -STOP $!
run kms-expect client "one of its two frames shows at 1024x768" format=XR24 width=1024
end

[ "$CHIP" != bt481a ] || return 0
start -s "$connector:640x480@C8" -C
check "modetest sets a cursor" wait_for stopped_with_cursor
run kms-expect client "its translucent square shows" format=C8 width=640 cursor
end
