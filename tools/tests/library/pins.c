// SPDX-License-Identifier: GPL-2.0-only
/* The entry at the pins. The times are the datasheets', and the pictures are arithmetic. */
#include "check.h"

#define HEIGHT		8
#define CLOCK_PS	40000
#define NS		1000
/* Loads of front porch, sync and back porch; and blank lines. */
#define FRONT		4
#define SYNC		8
#define BACK		12
#define BLANK_LINES	40

static struct ramdac_model *model;
static struct ramdac_model_pins *pins;
static struct ramdac_model_mpu mpu;
static struct ramdac_model_frame last;
static uint32_t picture[HEIGHT][WIDTH];
static uint64_t now;
static char rules[256];

static void on_violation(void *context, const struct ramdac_model_violation *violation)
{
	if (!strstr(rules, violation->rule->id))
		snprintf(rules + strlen(rules), 32, "%s%s", *rules ? " " : "", violation->rule->id);
}

static void on_frame(void *context, const struct ramdac_model_frame *frame)
{
	last = *frame;
	if (frame->width == WIDTH && frame->height == HEIGHT)
		memcpy(picture, frame->pixels, sizeof(picture));
}

/* Gives the levels in "mpu", @ps after the last ones. */
static int32_t after(uint64_t ps)
{
	now += ps;
	mpu.ps = now;
	return ramdac_model_pins_mpu(pins, &mpu);
}

static void strobe(bool low)
{
	mpu.ce_n = !low;
	mpu.rd_n = !(low && mpu.rw);
	mpu.wr_n = !(low && !mpu.rw);
}

static void begin(const char *chip)
{
	const struct ramdac_model_hooks hooks = { .violation = on_violation };

	ramdac_model_pins_destroy(pins);
	ramdac_model_destroy(model);
	model = ramdac_model_create(chip, NULL);
	ramdac_model_set_hooks(model, &hooks);
	pins = ramdac_model_pins_create(model, WIDTH * HEIGHT, on_frame, NULL);
	memset(picture, 0, sizeof(picture));
	memset(&last, 0, sizeof(last));
	memset(&mpu, 0, sizeof(mpu));
	*rules = '\0';
	now = 0;
	strobe(false);
	after(0);
}

static int32_t cycle(bool read, unsigned int select, uint8_t data)
{
	int32_t driven;

	mpu.rw = read;
	mpu.select = select;
	mpu.data = data;
	after(200 * NS);
	strobe(true);
	driven = after(200 * NS);
	strobe(false);
	after(200 * NS);
	return driven;
}

/* Each word is a select, '=' and a byte. */
static void write_all(const char *words)
{
	unsigned int select, value;
	int used;

	for (; sscanf(words, " %u=%x%n", &select, &value, &used) == 2; words += used)
		cycle(false, select, value);
}

/* Two cycles at the address register, in which only @interval is short. Returns the rules. */
static const char *try_interval(const char *chip, enum ramdac_model_interval interval, uint64_t ps)
{
	const uint64_t usual = 500 * NS;

	begin(chip);
	mpu.select = 3;
	after(usual);
	mpu.select = 0;
	mpu.rw = interval == RAMDAC_MODEL_READ_LOW;
	after(usual);
	strobe(true);
	after(interval == RAMDAC_MODEL_SELECT_SETUP ? ps : usual);
	if (interval == RAMDAC_MODEL_SELECT_HOLD) {
		mpu.select = 3;
		after(ps);
	} else if (interval == RAMDAC_MODEL_DATA_SETUP) {
		mpu.data = 1;
		after(usual);
	}
	strobe(false);
	after(interval <= RAMDAC_MODEL_READ_LOW || interval == RAMDAC_MODEL_DATA_SETUP ?
	      ps : usual);
	if (interval == RAMDAC_MODEL_DATA_HOLD)
		mpu.data = 2;
	else
		strobe(true);
	after(interval == RAMDAC_MODEL_DATA_HOLD || interval == RAMDAC_MODEL_RECOVERY ? ps : usual);
	return rules;
}

static void check_intervals(void)
{
	static const char *const names[] = {
		"AC-WRITE", "AC-READ", "AC-RECOVERY", "AC-SELECT-SETUP", "AC-SELECT-HOLD",
		"AC-DATA-SETUP", "AC-DATA-HOLD",
	};
	static const struct {
		const char *chip;
		unsigned int ps[RAMDAC_MODEL_INTERVALS];
	} sheets[] = {
		{ "bt458", { 50000, 75000, 25000, 0, 15000, 35000, 3000 } },
		{ "bt481a", { 50000, 50000, 6 * 9090, 10000, 10000, 10000, 10000 } },
	};

	for (int sheet = 0; sheet < 2; sheet++) {
		for (int i = 0; i < RAMDAC_MODEL_INTERVALS; i++) {
			const char *chip = sheets[sheet].chip;
			unsigned int ps = sheets[sheet].ps[i];

			check(!*try_interval(chip, i, ps) &&
			      (!ps || !strcmp(try_interval(chip, i, ps - 1), names[i])), chip,
			      names[i]);
		}
	}
}

static void check_port(void)
{
	begin("bt458");
	write_all("0=42");
	check(cycle(true, 0, 0) == 0x42 && after(NS) == RAMDAC_MODEL_FLOATING, "bt458",
	      "a read drives the bus while CE* is low");

	/* Both changes come in the order that a simulator's delta cycles may give. */
	mpu.rw = false;
	mpu.select = 2;
	mpu.data = 0x17;
	after(200 * NS);
	strobe(true);
	after(200 * NS);
	mpu.select = 0;
	after(0);
	mpu.data = 0x99;
	after(200 * NS);
	strobe(false);
	after(0);
	check(ramdac_model_peek(model, 0, RAMDAC_MODEL_ADDRESS, 0) == 0x17 &&
	      !strcmp(rules, "AC-DATA-HOLD"), "bt458",
	      "a change at an edge counts as before a fall and after a rise");

	begin("bt478");
	mpu.rd_n = false;
	mpu.wr_n = false;
	after(200 * NS);
	check(!strcmp(rules, "AC-STROBES"), "bt478", "RD* and WR* are both low");
}

static uint8_t byte_at(unsigned int place, unsigned int y)
{
	return place * 3 + y;
}

/**
 * struct board - how a board feeds the pixel port
 * @chip: what is on it
 * @what: the name of the check
 * @writes: the set-up
 * @clocks: for each load
 * @bytes: in each load
 * @hold: loads for which those stay
 * @loads: in a line
 * @pixel: what must come out
 */
struct board {
	const char *chip, *what, *writes;
	unsigned int clocks, bytes, hold, loads;
	uint32_t (*pixel)(unsigned int x, unsigned int y);
};

static void scan_line(const struct board *board, unsigned int y, unsigned int visible,
		      unsigned int clocks)
{
	for (unsigned int x = 0; x < board->loads + FRONT + SYNC + BACK; x++) {
		struct ramdac_model_pixel_load load = {
			.clocks = clocks, .blank_n = x < visible,
			.sync_n = x < board->loads + FRONT || x >= board->loads + FRONT + SYNC,
		};

		now += board->clocks * CLOCK_PS;
		load.ps = now;
		for (unsigned int i = 0; i < board->bytes; i++)
			load.pixels[0][i] = byte_at(x / board->hold * board->bytes + i, y);
		ramdac_model_pins_load(pins, &load);
	}
}

static void scan_frame(const struct board *board)
{
	for (unsigned int y = 0; y < HEIGHT + BLANK_LINES; y++)
		scan_line(board, y, y < HEIGHT ? board->loads : 0, board->clocks);
}

static uint32_t color(uint8_t index)
{
	return index << 16 | (index ^ 0x55) << 8 | (255 - index);
}

/* Sets the chip up, stops its clock for a line, and sets it up again, as a Bt458 needs. */
static void set_up(const struct board *board)
{
	bool two_bytes;

	begin(board->chip);
	two_bytes = ramdac_model_interface(model)->address_bytes == 2;
	write_all(board->writes);
	scan_line(board, 0, 0, board->clocks);
	scan_line(board, 0, 0, 0);
	scan_line(board, 0, 0, board->clocks);
	write_all(board->writes);
	write_all(two_bytes ? "0=00 1=00" : "0=00");
	for (unsigned int i = 0; i < 3 * 256; i++)
		cycle(false, two_bytes ? 3 : 1, color(i / 3) >> (16 - i % 3 * 8));
}

static bool shows(uint32_t (*pixel)(unsigned int x, unsigned int y))
{
	for (unsigned int y = 0; y < HEIGHT; y++)
		for (unsigned int x = 0; x < WIDTH; x++)
			if (picture[y][x] != pixel(x, y))
				return false;
	return true;
}

static uint32_t indexed(unsigned int x, unsigned int y)
{
	return color(byte_at(x, y));
}

static uint32_t zoomed(unsigned int x, unsigned int y)
{
	return indexed(x / 2, y);
}

static uint32_t panned(unsigned int x, unsigned int y)
{
	return indexed(x + 3, y);
}

static uint32_t rgb565(unsigned int x, unsigned int y)
{
	uint32_t word = byte_at(2 * x, y) | byte_at(2 * x + 1, y) << 8;

	return (word >> 11) << 19 | (word >> 5 & 63) << 10 | (word & 31) << 3;
}

static uint32_t rgb888(unsigned int x, unsigned int y)
{
	return byte_at(3 * x, y) << 16 | byte_at(3 * x + 1, y) << 8 | byte_at(3 * x + 2, y);
}

/*
 * The Bt459's cursor x is the pixel + H - 52 at 4:1, with H = 4 * (SYNC + BACK); its y is
 * the line + V - 32, with V = BLANK_LINES - 1. So pixel 20 is 0x30, and line 3 is 0x0a.
 */
static uint32_t crossed(unsigned int x, unsigned int y)
{
	return x == 20 || y == 3 ? 0xabcdef : indexed(x, y);
}

#define BT459(command0, command1, cursor) \
	"0=01 1=02 2=" command0 " 2=" command1 " 2=00 2=ff 2=00 2=00 2=00 2=00 2=00 2=00 2=00 " \
	"0=81 1=01 2=ab 2=cd 2=ef 0=00 1=03 2=" cursor \
	" 2=30 2=00 2=0a 2=00 2=00 2=00 2=00 2=00 2=ff 2=0f 2=ff 2=0f"
#define BT481A_MASKS	" 0=01 2=00 0=00 2=ff "
/* 25 MHz from the PLL, and eight pixels of 8 bits in each load. */
#define BT445	"0=05 6=19 0=06 6=84 0=07 6=c7 0=09 6=40 0=0a 6=00 0=0b 6=07 0=03 6=07 0=0d 6=08"

static const struct board boards[] = {
	{ "bt458", "4:1", "0=04 2=ff 0=05 2=00 0=06 2=40 0=07 2=00", 4, 4, 1, 16, indexed },
	{ "bt459", "zoom", BT459("40", "01", "00"), 4, 4, 2, 16, zoomed },
	{ "bt459", "pan", BT459("40", "60", "00"), 4, 4, 1, 16, panned },
	{ "bt459", "a crosshair goes by SYNC*", BT459("40", "00", "10"), 4, 4, 1, 16, crossed },
	{ "bt468", "8:1", BT459("80", "00", "00"), 8, 8, 1, 8, indexed },
	{ "bt478", "a pixel a clock", "2=ff", 1, 1, 1, 64, indexed },
	{ "bt481a", "565 on both edges", "6=c1" BT481A_MASKS "6=c0", 1, 2, 1, 64, rgb565 },
	{ "bt481a", "24 bits in 3 clocks", "6=f1" BT481A_MASKS "6=f0", 1, 1, 1, 192, rgb888 },
	{ "bt445", "8:1 from its PLL", BT445, 8, 8, 1, 8, indexed },
};

static void check_board(const struct board *board)
{
	set_up(board);
	if (!strcmp(board->chip, "bt445")) {
		after(26000000ULL * NS);
		write_all("0=01 6=41");
	}
	for (unsigned int y = 0; y < BLANK_LINES; y++)
		scan_line(board, 0, 0, board->clocks);
	scan_frame(board);
	scan_frame(board);
	ramdac_model_pins_finish(pins);
	if (*rules)
		printf("# %s\n", rules);
	check(last.number == 2 && shows(board->pixel) && !*rules &&
	      last.pixel_khz == 25000 * WIDTH / board->loads / board->clocks, board->chip,
	      board->what);
}

static void check_faulty_boards(void)
{
	struct board board = boards[0];

	board.clocks = 5;
	board.loads = 12;
	set_up(&board);
	scan_frame(&board);
	check(!strcmp(rules, "BT458-4"), "bt458", "loads at 5:1 are measured");

	set_up(boards);
	for (unsigned int y = 0; y < HEIGHT; y++)
		scan_line(boards, y, boards->loads - (y == 3), boards->clocks);
	check(!strcmp(rules, "RASTER"), "bt458", "a short line is reported");

	set_up(boards);
	for (unsigned int y = 0; y < 2 * HEIGHT; y++)
		scan_line(boards, y, boards->loads, boards->clocks);
	check(!strcmp(rules, "RASTER") && !last.number, "bt458", "so is a frame without an end");

	begin("bt458");
	ramdac_model_pins_finish(pins);
	check(!strcmp(rules, "BT458-1"), "bt458", "and a chip that was never written");
}

int main(void)
{
	check_intervals();
	check_port();
	for (size_t i = 0; i < sizeof(boards) / sizeof(*boards); i++)
		check_board(&boards[i]);
	check_faulty_boards();
	return 0;
}
