// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Mach32's stand-in, driven by scripts of raw port accesses. In these, all in hex,
 * PORT=VALUE writes a word and PORT:VALUE a byte, PORT?VALUE expects a word and PORT!VALUE
 * a byte, PORT& writes the last value again, and a full stop waits for the engine.
 */

#include <linux/delay.h>

#include <ramdac/compat.h>

#include "stand-in.h"

#define UNLOCK		"5aee=1 46ee=0 5aee=2 46ee=0 5aee=0 "
#define RELOCK		"5aee=1 46ee=3f 5aee=2 46ee=3f 5aee=0 "
#define RASTER		"2e8=63 6e8=4f ae8=51 ee8=2c 12e8=418 16e8=3bf 1ae8=3d5 1ee8=22 "
#define COMMAND_A(a)	"4aee=11 7aee=101a 2ea:" a " "
/* 640x480, with black, red, green and blue as the first colors. */
#define MODE_8		UNLOCK "42ee=0 5eee=fa42 22e8=42 " RASTER "26ee=50 2aee=0 2eee=0 eee=0 " \
			"62ee=0 66ee=0 7eee=9ca0 7aee=1a 4aee=651 2ec:0 2ed:0 2ed:0 2ed:0 " \
			"2ed:3f 2ed:0 2ed:0 2ed:0 2ed:3f 2ed:0 2ed:0 2ed:0 2ed:3f 22e8=22 "
#define TO_16		COMMAND_A("e0") "7aee=6a 2ea:0 4aee=911 "
#define TO_24		COMMAND_A("f2") "7aee=3a 2ea:0 4aee=e39 "
#define ENGINE		"bee8=5006 bee8=a000 eeee=0 . " \
			"76ee=50 6eee=0 72ee=0 daee=0 deee=0 e2ee=27f e6ee=1df aae8=ffff " \
			"baee=7 b6ee=7 a6e8=1 a2e8=2 . "
#define DEST(x, y, x2, y2) "86e8=" x " a6ee& 82e8=" y " aaee=" x2 " aeee=" y2 " "
#define SOURCE(x, y, x2, down) \
	"ceee=7211 8ee8=" x " b2ee& 8ae8=" y " beee=" x2 " c2ee=" down " "
#define FILL		"ceee=3291 " DEST("1", "0", "3", "1")
#define BIG_FILL	"ceee=3291 " DEST("0", "0", "280", "100")
#define EXPAND		"ceee=3251 " DEST("0", "0", "10", "1")
/* At 1 MiB, where the first row has the codes 0, 1, 2, 3 and the second begins 1, 0. */
#define CURSOR		"aee=0 eee=8004 12ee=0 16ee=0 1eee:0 1eef:0 1aee:1 1aef:2 "

#define R	0xfc0000
#define G	0x00fc00
#define B	0x0000fc

static u16 take_hex(const char **text)
{
	u16 value = 0;

	while (hex_to_bin(**text) >= 0)
		value = value << 4 | hex_to_bin(*(*text)++);
	return value;
}

static void run(struct mach32_stand_in *card, const char *script)
{
	struct stand_in *si = &card->si;
	u16 value = 0;

	while (*(script = skip_spaces(script))) {
		u16 port = take_hex(&script);
		char action = *script++;
		int size = action == ':' || action == '!' ? 1 : 2;

		if (action != '&')
			value = take_hex(&script);
		if (strchr("=:&", action))
			stand_in_write(si, port, size, value);
		else if (action != '.')
			KUNIT_EXPECT_EQ_MSG(si->test, stand_in_read(si, port, size), value,
					    "%x", port);
		for (int i = 0; action == '.' && i < 10000; i++)
			if (!(stand_in_read(si, 0x62ee, 2) & BIT(13)))
				break;
	}
}

static struct mach32_stand_in *start(struct kunit *test, struct mach32_stand_in_config config)
{
	struct mach32_stand_in *card = mach32_power_up(test, &config);

	run(card, MODE_8 ENGINE);
	return card;
}

#define START(test, ...)	start(test, (struct mach32_stand_in_config) { __VA_ARGS__ })

static u32 *render(struct mach32_stand_in *card, unsigned int y)
{
	static u32 line[MACH32_STAND_IN_MAX_WIDTH];

	card->si.board->render(&card->si, y, line, card->mode.hactive);
	return line;
}

/* Memory begins with the bytes 0, 1, 2, 3, 0, 0, and the second line is 0 at 8 bits. */
static const struct picture_case {
	const char *name, *script;
	unsigned int y;
	u32 colors[4];
} picture_cases[] = {
	{ "8 bits", "", 0, { 0, R, G, B } },
	{ "scan-out base", "2aee=1", 0, { 0, 0, 0, 0 } },
	{ "pitch", "26ee=0", 9, { 0, R, G, B } },
	{ "blanked", "16e8=0", 0, { 0, 0, 0, 0 } },
	{ "unblanked", "16e8=0 16e8=3bf", 0, { 0, R, G, B } },
	{ "5:6:5", TO_16, 0, { 0x002000, 0x006010 } },
	{ "5:5:5 as XFree86 sets it", COMMAND_A("a8") "2ea!a8 7aee=22 2ea:0 7eee=91a0 4aee=911",
	  0, { 0x004000, 0x00c010 } },
	{ "24 bits, blue first", "a6e8=f0 " FILL ". " TO_24, 0, { 0xf0f000 } },
	{ "24 bits, red first", "a6e8=f0 " FILL ". " COMMAND_A("f8") "7aee=3a 2ea:0 4aee=e39",
	  0, { 0x00f0f0 } },
	{ "fill", "a6e8=3 " FILL, 0, { 0, B, B, B } },
	{ "write mask", "aae8=1 " FILL, 0, { 0, R, B, B } },
	{ "clip", "a6e8=0 e2ee=1 " FILL, 0, { 0, 0, G, B } },
	{ "fill at 16 bits", TO_16 "a6e8=f800 " FILL, 0, { 0x002000, 0xf80000, 0xf80000 } },
	{ "copy", SOURCE("1", "0", "4", "1") DEST("0", "1", "3", "2"), 1, { R, G, B, 0 } },
	{ "copy backwards", SOURCE("3", "0", "0", "0") DEST("4", "0", "1", "7ff"),
	  0, { 0, 0, R, G } },
	{ "copy the wrong way", SOURCE("0", "0", "3", "1") DEST("1", "0", "4", "1"), 0, { 0 } },
	{ "expand", "e2ee=2 " EXPAND "e2e8=00a0", 0, { R, G, R, B } },
	{ "cursor", CURSOR "2ec:fc 2ed:3f 2ed:3f 2ed:0", 0, { R, G, G, R | G } },
	{ "cursor at an odd x", CURSOR "12ee=1", 0, { 0, R, G, B } },
	{ "cursor without a column", CURSOR "1eee:1 2ec:fd 2ed:0 2ed:0 2ed:0", 0, { G, R, 0, R } },
	{ "cursor without a row", CURSOR "1eef:1 aee=4", 0, { G, R, R, R } },
	{ "cursor at 24 bits", TO_24 CURSOR "1aee:10 3aee=3020 1aef:40 3eee=6050",
	  0, { 0x302010, 0x605040, 0, 0xfcfcfc } },
};

KUNIT_ARRAY_PARAM_DESC(picture, picture_cases, name);

static void mach32_shows(struct kunit *test)
{
	const struct picture_case *c = test->param_value;
	struct mach32_stand_in *card = START(test);

	memset(card->si.vram, 0, SZ_4K);
	memcpy(card->si.vram, "\0\1\2\3", 4);
	memset(card->si.vram + SZ_1M, 0, SZ_1K);
	card->si.vram[SZ_1M] = 0xe4;
	card->si.vram[SZ_1M + 16] = 0x01;
	run(card, c->script);
	stand_in_retrace(&card->si);
	KUNIT_EXPECT_MEMEQ(test, render(card, c->y), c->colors, sizeof(c->colors));
}

/* Each script follows a good mode set, and is followed by rendering. */
static const struct complaint_case {
	const char *complaint, *script;
} complaint_cases[] = {
	{ "2-byte read of port 0x7aee", "7aee?ffff" },
	{ "1-byte read of port 0x52ee", "52ee!ff" },
	{ "2-byte write to port 0x2ea", "2ea=0" },
	{ "1-byte write to port 0x4aee", "4aee:51" },
	{ "does not fit port 0x26ee", "26ee=100" },
	{ "does not fit port 0x76ee", "76ee=100" },
	{ "unknown interrupt", "42e8=200" },
	{ "multiplexed", "7aee=11a" },
	{ "spare bits", "7eee=c00" },
	{ "memory options", "36ee=8" },
	{ "no timing lock", "46ee=0" },
	{ "0x2e8 written while locked", RELOCK "22e8=42 2e8=64" },
	{ "0x6e8 written while locked", "5aee=2 22e8=42 6e8=40" },
	{ "0x16e8 changed while running", "16e8=3be" },
	{ "interlace changed", "22e8=32" },
	{ "neither runs nor holds", "22e8=2" },
	{ "mode set while the engine", FILL "22e8=42" },
	{ "clock while the engine", FILL "4aee=11" },
	{ "depth while the engine", FILL "7aee=6a" },
	{ "overflowed", BIG_FILL FILL FILL FILL },
	{ "during a reset", "42e8=8000 a6e8=0" },
	{ "coordinate 1536", "aaee=600" },
	{ "only at 8 and 16", TO_24 FILL },
	{ "drawing while memory", "42ee=11 " FILL },
	{ "not set up", "ceee=3291 aeee=1" },
	{ "foreground operation", "baee=5 " FILL },
	{ "background operation", "b6ee=5 " EXPAND },
	{ "data path", "ceee=0 " DEST("0", "0", "1", "1") },
	{ "two starts", FILL "a6ee=2 aeee=2" },
	{ "source does not match", SOURCE("0", "0", "2", "1") DEST("0", "1", "3", "2") },
	{ "whole words", "ceee=3251 " DEST("0", "0", "8", "1") },
	{ "no expansion asked", EXPAND "e2e8=0 e2e8=0" },
	{ "1 words short", EXPAND "a6e8=0" },
	{ "outside memory", "72ee=8 " FILL },
	{ "no such clock", "4aee=619" },
	{ "no raster", "22e8=42 ae8=40 22e8=22" },
	{ "borders", "66ee=1" },
	{ "above 80 MHz", "4aee=609" },
	{ "RS2", "7aee=101a" },
	{ "DAC's mode", "7aee=6a 4aee=911" },
	{ "bit 10", TO_24 "7aee=43a" },
	{ "color compare", "eeee=8 " FILL },
	{ "coordinate -1", "aeee=ffff" },
	{ "64 pixels", "26ee=54" },
	{ "had settled", "4aee=60d 2e8?0" },
	{ "read mask", TO_16 "2ea:ff" },
	{ "refill level", "4aee=951" },
	{ "pixel delay", "7eee=91a0" },
	{ "still set aside", "42ee=11" },
	{ "aperture is off", "5eee=fa40" },
	{ "too small", "5eee=fa41" },
	{ "not at BAR 0", "5eee=a402" },
	{ "picture runs past", "2eee=7" },
	{ "cursor runs past", CURSOR "eee=8008" },
};

KUNIT_ARRAY_PARAM_DESC(complaint, complaint_cases, complaint);

static void mach32_complains(struct kunit *test)
{
	const struct complaint_case *c = test->param_value;
	struct mach32_stand_in *card = START(test);

	KUNIT_EXPECT_STREQ(test, card->si.complaint, "");
	run(card, c->script);
	render(card, 0);
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(card->si.complaint, c->complaint), "got '%s'",
				  card->si.complaint);
	card->si.complaint[0] = '\0';
}

static void mach32_decodes_the_mode(struct kunit *test)
{
	struct mach32_stand_in *card = START(test);
	struct mach32_stand_in_mode m;

	run(card, TO_24 "62ee=6000");
	m = card->mode;
	KUNIT_EXPECT_EQ(test, m.pixel_hz, 25000000);
	KUNIT_EXPECT_EQ(test, m.bits_per_pixel, 24);
	KUNIT_EXPECT_TRUE(test, m.hactive == 640 && m.hsync_start == 656 && m.hsync_width == 96);
	KUNIT_EXPECT_TRUE(test, m.vactive == 480 && m.vsync_start == 490 && m.vsync_width == 2);
	KUNIT_EXPECT_TRUE(test, m.htotal == 800 && m.vtotal == 525);
	KUNIT_EXPECT_TRUE(test, m.hsync_negative && m.vsync_negative && m.vsync_runs);
	KUNIT_EXPECT_FALSE(test, m.hsync_runs || m.blanked || m.vga || m.interlaced);
}

/* The reads from one vertical sync to the next, or 0 if there is none. */
static unsigned int frame_us(struct mach32_stand_in *card)
{
	unsigned int first = 0;
	bool before = true;

	msleep(50);
	for (unsigned int us = 1; us < 50000; us++) {
		bool sync = stand_in_read(&card->si, 0x2e8, 2) & BIT(1);

		if (sync && !before && first)
			return us - first;
		if (sync && !before)
			first = us;
		before = sync;
	}
	return 0;
}

static void mach32_clocks_can_be_timed(struct kunit *test)
{
	struct mach32_stand_in *card = START(test);

	/* A frame has 420,000 pixels. A clock too fast for a picture may still be timed. */
	run(card, "4aee=601");
	KUNIT_EXPECT_EQ(test, frame_us(card), 4200);
	run(card, "4aee=621");
	stand_in_retrace(&card->si);
	run(card, "22e8=42 4aee=639 22e8=32");
	KUNIT_EXPECT_EQ(test, frame_us(card), 2800);
	run(card, "4aee=619");
	KUNIT_EXPECT_EQ(test, frame_us(card), 0);

	card = START(test, .clock_chip = MACH32_STAND_IN_18810);
	run(card, "4aee=629");
	KUNIT_EXPECT_EQ(test, frame_us(card), 11200);
	KUNIT_EXPECT_EQ(test, frame_us(START(test, .no_vsync = true)), 0);
}

static void mach32_draws_late(struct kunit *test)
{
	struct mach32_stand_in *card = START(test);

	run(card, FILL "62ee?2000");
	KUNIT_EXPECT_TRUE(test, mach32_vga_memory_intact(card));
	run(card, ". 9aee?0");
	KUNIT_EXPECT_EQ(test, card->si.vram[1], 1);
	KUNIT_EXPECT_FALSE(test, mach32_vga_memory_intact(card));

	card->hung = true;
	run(card, "42e8=8000 42e8=4000 . 62ee?2000 9aee?ffff 22e8=42");
}

static void mach32_interrupts(struct kunit *test)
{
	struct mach32_stand_in *card = START(test);

	run(card, "42e8=101");
	frame_us(card);
	run(card, "42e8?0 16e8=0");
	stand_in_retrace(&card->si);
	KUNIT_EXPECT_TRUE(test, card->si.irq_line);
	run(card, "42e8?1 42e8=101 22e8=42");
	stand_in_retrace(&card->si);
	KUNIT_EXPECT_FALSE(test, card->si.irq_line);
}

static void mach32_tells_what_it_is(struct kunit *test)
{
	const struct mach32_stand_in_config absent = { .absent = true };

	run(START(test), "12ee?290e 36ee?90b8 " COMMAND_A("1") "7aee=1a 2ec:2 2ea!1e");
	run(START(test, .eight_bit_dac = true), COMMAND_A("1") "7aee=1a 2ec:2 2ea!1c");
	run(START(test, .other_dac = true), COMMAND_A("1") "2ea!1 7aee=1a 2ec:2 2ea!ff");
	run(START(test, .dac_type = 2, .vram_size = SZ_512K), "12ee?250e 36ee?90b0");
	run(mach32_power_up(test, &absent), "52ee=0 52ee?ffff");
}

static void mach32_knows_how_it_was_found(struct kunit *test)
{
	static const char *const steps[][3] = {
		{ "4aee=11", "the source of the picture", "4ae8=6" },
		{ "52ee=0", "the scratch register", "52ee=4c27" },
		{ "42ee=0", "VGA's share of the memory", "42ee=11" },
		{ UNLOCK, "the timing locks", RELOCK },
		{ "62ee=a000", "sync", "62ee=0" },
		{ "42e8=101", "the interrupt", "42e8=0" },
		{ "7aee=100a 2ea:e0 7aee=a", "command A", "7aee=100a 2ea:0 7aee=a" },
		{ "2ea:0", "the read mask", "2ea:ff" },
		{ "2ea!ff 2ea!ff 2ea!ff 2ea!ff", "the count of mask reads", "2ec:0" },
		{ "2ec:0 2ed:0 2ed:0 2ed:0", "the palette", "2ec:0 2ed:9 2ed:17 2ed:24" },
	};
	struct mach32_stand_in *card = mach32_power_up(test, NULL);

	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++) {
		run(card, steps[i][0]);
		KUNIT_EXPECT_STREQ(test, mach32_not_as_found(card), steps[i][1]);
		run(card, steps[i][2]);
		KUNIT_EXPECT_STREQ(test, mach32_not_as_found(card), "");
	}
}

static struct kunit_case mach32_stand_in_cases[] = {
	KUNIT_CASE_PARAM(mach32_shows, picture_gen_params),
	KUNIT_CASE_PARAM(mach32_complains, complaint_gen_params),
	KUNIT_CASE(mach32_decodes_the_mode),
	KUNIT_CASE(mach32_clocks_can_be_timed),
	KUNIT_CASE(mach32_draws_late),
	KUNIT_CASE(mach32_interrupts),
	KUNIT_CASE(mach32_tells_what_it_is),
	KUNIT_CASE(mach32_knows_how_it_was_found),
	{}
};

static struct kunit_suite mach32_stand_in_suite = {
	.name = "ramdac-mach32-stand-in",
	.test_cases = mach32_stand_in_cases,
};

kunit_test_suite(mach32_stand_in_suite);
