// SPDX-License-Identifier: GPL-2.0-only
/* The board as a device: its driver, its settings, its interrupt and its timing. */

#include "screen.h"

#define DEVICES "/sys/bus/platform/devices"

struct directory_entry {
	uint64_t inode;
	int64_t offset;
	uint16_t length;
	uint8_t type;
	char name[];
};

static bool starts_with(const char *text, const char *start)
{
	return !memcmp(text, start, strlen(start));
}

/* Its name is a number that firmware chose. */
static const char *find_board(void)
{
	static uint64_t buffer[1024];
	int fd = open_file(DEVICES, O_RDONLY | O_DIRECTORY);
	long size = must(sys(getdents64, fd, buffer, sizeof(buffer)), DEVICES);
	struct directory_entry *entry;

	sys(close, fd);
	for (long at = 0; at < size; at += entry->length) {
		char path[128], alias[256];

		entry = (void *)buffer + at;
		if (entry->name[0] == '.')
			continue;
		format_to(path, DEVICES "/%s/modalias", entry->name);
		read_file(path, alias, sizeof(alias));
		if (starts_with(alias, "of:NcgthreeT") || starts_with(alias, "of:NSUNW,tcxT"))
			return entry->name;
	}
	fail("there is no cgthree and no TCX");
}

/* driver NAME bind|unbind */
static void driver(char *args)
{
	const char *name = next_word(&args), *device = find_board();
	char path[128];
	int fd;

	format_to(path, "/sys/bus/platform/drivers/%s/%s", name, args);
	fd = open_file(path, O_WRONLY);
	write_all(fd, device, strlen(device));
	sys(close, fd);
}

STEP("driver", driver);

/* setting NAME VALUE: writes a file of the board's in /sys/class/ramdac. */
static void setting(char *args)
{
	char path[128];
	int fd;

	format_to(path, "/sys/class/ramdac/%s/%s", find_board(), next_word(&args));
	fd = open_file(path, O_WRONLY);
	write_all(fd, args, strlen(args));
	sys(close, fd);
}

STEP("setting", setting);

/* stats: prints the core's counts for the board. */
static void print_stats(char *args)
{
	char path[128], text[1024];

	format_to(path, "/sys/kernel/debug/ramdac/%s/stats", find_board());
	write_all(1, text, read_file(path, text, sizeof(text)));
}

STEP("stats", print_stats);

/* How often the interrupt of the only driver of ours has come. */
static uint32_t interrupts_so_far(void)
{
	static char table[2048];
	char *rest = table, *line = table;

	table[read_file("/proc/interrupts", table, sizeof(table) - 1)] = '\0';
	for (; *rest && memcmp(rest, "ramdac", 6); rest++)
		if (*rest == '\n')
			line = rest + 1;
	if (!*rest)
		fail("no driver of ours has an interrupt");
	while (*line++ != ':')
		;
	while (*line == ' ')
		line++;
	return next_number(&line);
}

/* interrupts COUNT: QEMU raises one only as it redraws, so the host is asked to make it. */
static void await_interrupts(char *args)
{
	uint32_t wanted = next_number(&args), before = interrupts_so_far(), crtc = 0;
	struct screen screen;

	screen_open(&screen);
	for (int frame = 0; frame < 1000 && interrupts_so_far() - before < wanted; frame++) {
		print("REDRAW\n");
		must(sys(ioctl, screen.fd, FBIO_WAITFORVSYNC, &crtc), "wait for a retrace");
	}
	print("%u interrupts\n", interrupts_so_far() - before);
	screen_close(&screen);
}

STEP("interrupts", await_interrupts);

/* timing CLOCK LEFT RIGHT UPPER LOWER HSYNC VSYNC: as "fbset -t". */
static void timing(char *args)
{
	struct screen screen;
	struct fb_var_screeninfo *var = &screen.var;
	uint32_t *fields[] = {
		&var->pixclock, &var->left_margin, &var->right_margin, &var->upper_margin,
		&var->lower_margin, &var->hsync_len, &var->vsync_len,
	};

	screen_open(&screen);
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		*fields[i] = next_number(&args);
	must(sys(ioctl, screen.fd, FBIOPUT_VSCREENINFO, var), "FBIOPUT_VSCREENINFO");
	screen_close(&screen);
}

STEP("timing", timing);
