# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# modetest and drm_info, unchanged.
# chips: bt459 bt445 bt481a
# boards: yes
# sample: bt481a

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

small=${REAL_BOARD:+$SCREEN}
small=${small:-640x480}
width=width=${small%x*}

info=$(drm_info 2>&1)
for line in 'Driver: ramdac' 'DRM_CLIENT_CAP_ATOMIC supported' 'Status: connected' \
	"$SCREEN@[0-9.]+ preferred" '"GAMMA_LUT_SIZE".* = 256' 'C8 \(0x20203843\)'; do
	check_match "drm_info reports $line" "$line" "$info"
done
[ -n "$REAL_BOARD" ] || check_match "drm_info reports an overlay" '= Overlay' "$info"

resources=$(modetest -M ramdac)
connector=$(awk '$3 == "connected" { print $1 }' <<<"$resources")
crtc=$(awk '/^CRTCs:/ { getline; getline; print $1 }' <<<"$resources")
read -r primary formats < <(awk '/^[0-9]/ { id = $1 } /formats:/ { $1 = id; print; exit }' \
	<<<"$resources")
check_match "modetest lists the primary plane's formats" XR24 "$formats"

# It knows no format below 8 bits. Its pattern has seven bars and more below them.
for format in ${formats#C1 C2 C4}; do
	start -s "$connector:$small@$format"
	run kms-expect client "modetest shows $format" "format=$format" "$width" colors=8
	end

	start -a -s "$connector@$crtc:$small" -P "$primary@$crtc:$small@$format" -F smpte
	run kms-expect client "modetest -a shows $format" "format=$format" "$width" colors=8
	end
done

start -s "$connector:$SCREEN" -v
check "modetest flips" wait_for has_logged '^freq: '
kill -STOP $!
run kms-expect client "one of its two frames shows at $SCREEN" format=XR24 "width=${SCREEN%x*}"
end

[[ $CHIP != bt481a && $REAL_BOARD != *cursor=0* ]] || return 0
start -s "$connector:$small@C8" -C
check "modetest sets a cursor" wait_for stopped_with_cursor
run kms-expect client "its translucent square shows" format=C8 "$width" cursor
end
