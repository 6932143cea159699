# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Records the files of tools/verilog/example/data: the driver brings up an emulated board that
# is designed as card.v is, and shows a picture. Run it with
#   tools/vm/run --out DIR tools/demo/record-card.sh
# shellcheck source=tools/selftests/lib/selftest.sh
. "$TOP/tools/selftests/lib/selftest.sh"

CHIP=bt458 tracing=/sys/kernel/tracing

# A read of what the driver has not yet written got power-up garbage, so its mask is 0.
cycles_of() {
	echo "# What the driver did to an emulated Bt458, from its probe to a picture."
	echo "chip bt458"
	awk '{ for (i = 1; i <= NF; i++) if (split($i, pair, "=") == 2) field[pair[1]] = pair[2] }
	/ramdac_(read|write):/ { select = field["select"]; data = field["data"]; place = select " " address }
	/ramdac_write:/ { print "W", select, data; if (select == 0) address = data; else known[place] = 1 }
	/ramdac_read:/ { print "R", select, select == 0 || place in known ? data : "00 00" }
	/ramdac_clock_stop:/ { print "stop" }
	/ramdac_power:/ { print field["level"] == "on" ? "unblank" : "blank" }' "$1"
}

modprobe ramdac-core
echo 8192 >$tracing/buffer_size_kb
echo 1 >$tracing/events/ramdac/enable
load_board fbdev cursor=0 overlay_bits=0 scanout=0 interrupt=0 sense=0 vram_size=512k pitch=640 \
	mode0=25175000,640/16/96/48,480/10/2/33

# The console has the first 16 colors, and bands of red, green and blue have the rest.
{
	printf '\ec\e[?25l\n  card.v and a Bt458, as the Linux driver set them up\n\n'
	fbset | sed 's/^/  /'
	printf '  '
	printf '\e[4%dm         ' {0..7}
	printf '\e[m\n'
} >/dev/tty1
awk 'BEGIN { for (i = 0; i < 240; i++) printf "%06x\n", (18 + 3 * (i % 80)) * 256 ^ (2 - int(i / 80)) }' \
	>/tmp/bands.txt
ramdacctl palette set --first 16 /tmp/bands.txt || bail "set the bands' colors"
LC_ALL=C awk 'BEGIN { for (y = 0; y < 240; y++) for (x = 0; x < 640; x++)
	printf "%c", 16 + 80 * int(y / 80) + int(x / 8) }' | dd of=/dev/fb0 bs=640 seek=240 status=none

pnmtopng -quiet "$(board_dir)/frame.ppm" >/out/emulated.png
echo 0 >$tracing/events/ramdac/enable
cycles_of $tracing/trace >/out/cycles.txt
head -c $((640 * 480)) "$(board_dir)/vram" | gzip -9n >/out/vram.bin.gz
check_no_violations
finish
