# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

# make_edid [MIN-HZ MAX-HZ MIN-KHZ MAX-KHZ]: EDID 1.3 of an analog monitor with one timing,
# 800x600 at 40 MHz (37.9 kHz and 60 Hz), and perhaps a range.
make_edid() {
	local bytes=(0 255 255 255 255 255 255 0 72 45 1 0 0 0 0 0 1 10 1 3 8 30 22 120 10) sum=0 byte
	local text=''

	bytes+=(0 0 0 0 0 0 0 0 0 0 0 0 0 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1)
	bytes+=(160 15 32 0 49 88 28 32 40 128 20 0 44 220 16 0 0 30)
	[ $# -eq 0 ] || bytes+=(0 0 0 253 0 "$@" 10 0 10 32 32 32 32 32 32)
	for byte in {0..126}; do
		sum=$((sum + ${bytes[byte]:-0}))
		printf -v text '%s\\x%02x' "$text" "${bytes[byte]:-0}"
	done
	printf -v text '%s\\x%02x' "$text" $((-sum & 255))
	printf %b "$text"
}
