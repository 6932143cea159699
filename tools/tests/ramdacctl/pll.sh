# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2154
# The pll command.

# 20 MHz * 27 / 5 is 108 MHz.
for clock in 108M 108MHz '108 MHz' 108mhz 108 108.000 108000000 108,000,000 '108000 kHz' \
	'108,000 kHz' 108000k 1.08e8 0.108G '108,0 MHz'; do
	check_equal "pll reads $clock" "0 M=27 N=5 L=1 108.000000 MHz, error +0.000%" \
		"$(outcome ramdacctl pll --ref 20M "$clock")"
done
# 14318180 Hz * 63 / 9 / 4 is 25056815 Hz, 0.469 % under 25.175 MHz; 28 / 4 is the same ratio.
check_equal "units need no quotes" "0 M=28 N=4 L=4 25.056815 MHz, error -0.469%" \
	"$(outcome ramdacctl pll --ref 14.31818 MHz 25.175 MHz)"
check_match "--max keeps to the grade" "^0 M=27 N=4 L=1 135.0" \
	"$(outcome ramdacctl pll --max 135M 136M)"
check_match "a clock out of reach fails" "^1 M=.* 150.000000 MHz, error -25.000%" \
	"$(outcome ramdacctl pll 200M)"

# 108 MHz / (1688 * 1066) is 60.02 Hz.
timings='108.00 1280 1328 1440 1688 1024 1025 1028 1066 -hsync +vsync'
for modeline in "Modeline \"1280 by 1024\" $timings" "MODELINE 1280x1024_60.00 $timings" "$timings"; do
	check_match "pll reads ${modeline%%108.00*}..." "^0 M=27 N=5 L=1 .* refresh 60.02 Hz" \
		"$(outcome ramdacctl pll "$modeline")"
done
# shellcheck disable=SC2086
check_match "an unquoted, interlaced modeline" "refresh 120.04 Hz" \
	"$(ramdacctl pll Modeline name $timings Interlace)"
for name in '1280 by 1024' 'my mode 60' '1280 1024 60' '60 Hz'; do
	# shellcheck disable=SC2086
	check_match "the name '$name' without its quotes" "^M=27 N=5 L=1 .* refresh 60.02 Hz" \
		"$(ramdacctl pll Modeline "$name" $timings)"
done
check_match "a modeline from Xorg's log" "^M=27 N=5 L=1 .* refresh 60.02 Hz" \
	"$(ramdacctl pll "Modeline \"1280x1024\"x60.0  $timings (64.0 kHz e)")"
check_match "a modeline from a pipe" "^M=27 N=5 L=1" \
	"$(printf '# from cvt\r\nModeline "a"  %s\r\n' "$timings" | ramdacctl pll -)"

for case in interlaced:120.04 '"Interlace":120.04' DblScan:30.01 'VScan 3:20.01' 'HSkew 4:60.02' \
	'Composite -CSync # Interlace:60.02'; do
	check_match "the flag ${case%:*}" "refresh ${case#*:} Hz" \
		"$(ramdacctl pll "$timings ${case%:*}")"
done
for flag in Interlase 1100 -vsinc; do
	refuses "the flag $flag" ".*only flags" ramdacctl pll "$timings $flag"
done
refuses "VScan alone" ".*need a number" ramdacctl pll "$timings VScan"
refuses "an endless frame" ".*a frame must" ramdacctl pll "$timings VScan 65535"
refuses "two clocks in a pipe" "standard input:2: there is a second" ramdacctl pll - <<<$'108\n135'
refuses "none" "standard input:1: there is no frequency" ramdacctl pll - <<<'# 108'

refuses "a number without a unit" ".*could be Hz or kHz" ramdacctl pll 25175
for clock in 0 -5M 1e99 108X 1.2.3M 1,2,3 '108 200' nan ''; do
	refuses "the frequency '$clock'" ".* is no frequency" ramdacctl pll "$clock"
done
refuses "a short modeline" ".*eight timings" ramdacctl pll Modeline a 108 1280 1328
refuses "a jumbled modeline" ".*timings go" ramdacctl pll 108 1280 48 112 248 1024 1 3 38
refuses "a crystal out of range" "the crystal must be from 6 to 25" ramdacctl pll --ref 40M 108M

# 25 MHz is 0.7 % under the VGA clock, and 162 MHz is 8 % over the chip's 150.
check_equal "--modes tells what a crystal can reach" "true 25000000 false 150000000" \
	"$(ramdacctl pll --ref 20M --modes --json | jq -r '.[] |
		select(.mode == "640x480@60" or .mode == "1600x1200@60") | .reachable, .clock_hz' | xargs)"
check_match "also as text" "^1280x1024@75 +yes M=27 N=4 L=1" "$(ramdacctl pll --modes)"

# The rows above 150 MHz are left out, and with them the one that is misprinted as 15.2.
awk -F , 'NR > 1 && $5 >= 75 && $5 <= 150' "$TOP/kunit/vectors/bt445-pll.csv" >rows
while IFS=, read -r ref m n l mhz; do
	echo "$ref $m $n $l $mhz $(ramdacctl pll --ref "$ref" "$mhz MHz")"
done <rows >solved
check_equal "all 281 usable rows of the datasheet's table are met or bettered" 281 "$(awk -F '[ =]' '
	function off(m, n, l) { return ($1 * m / n / l - $5 * 1e6) ^ 2 }
	off($7, $9, $11) <= off($2, $3, $4) + 1e-3 { good++ } END { print good }' solved)"
