# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the scripts in this directory.

# reported geometry|timings|rgba: that line of what fbset shows.
reported() {
	fbset -i | sed -n "s/^ *$1 //p"
}

# The size of the picture on the monitor.
frame_size() {
	head -n 2 "$(board_dir)/frame.ppm" | tail -n 1
}

# Puts colored text on the console, and hides its cursor.
write_text() {
	printf '\033c\033[?25l' >/dev/tty1
	printf '\033[3%dm color \033[1m bright \033[m\n' {0..7} >/dev/tty1
}
