// SPDX-License-Identifier: GPL-2.0-only
/* The Newport's stand-in takes what existing drivers do, and makes each of its complaints. */

#include "stand-in.h"

/* Control bus modes, from the timing, the device, the select and the length. */
#define BUS(timing, device, select, length) \
	((timing) | (device) << 7 | (select) << 4 | (length))
#define VC2(select, length)		BUS(0x00841000, 0, select, length)
#define CMAP(device, select, length)	BUS(0x00848000, device, select, length)
#define XMAP(device, select)		BUS(0x01046000, device, select, 1)
#define XMAP_MODE			BUS(0x02940000, 4, 5, 0)
#define DAC(select, length)		BUS(0x00846000, 7, select, length)
#define STEP				0x00000008
#define SWAP				0x10000000

static const struct newport_stand_in_config xl8 = { .planes = 8, .revision = 4 };
static const struct newport_stand_in_config xl24 = {
	.planes = 24, .revision = 6, .monitor = 10, .cursor_base = 0xe0,
};

static u32 line[NEWPORT_SI_VRAM_WIDTH];

static u32 get(struct newport_stand_in *np, u32 offset)
{
	return stand_in_read(&np->si, offset, 4);
}

static void set(struct newport_stand_in *np, u32 offset, u32 value)
{
	stand_in_write(&np->si, offset, 4, value);
}

static void wait_idle(struct newport_stand_in *np)
{
	for (unsigned int polls = 0; get(np, 0x133c) & 0x18; polls++)
		KUNIT_ASSERT_LT(np->si.test, polls, 1000);
}

static int access_size(u32 mode)
{
	return (mode & 3) == 1 || (mode & 3) == 2 ? mode & 3 : 4;
}

static void send(struct newport_stand_in *np, u32 mode, u32 value)
{
	wait_idle(np);
	set(np, 0x238, mode);
	stand_in_write(&np->si, 0x244 - access_size(mode), access_size(mode), value);
}

static u32 fetch(struct newport_stand_in *np, u32 mode)
{
	set(np, 0x238, mode);
	return stand_in_read(&np->si, 0x244 - access_size(mode), access_size(mode));
}

static void set_vc2(struct newport_stand_in *np, u32 index, u16 value)
{
	send(np, VC2(0, 3) | STEP, index << 24 | value << 8);
}

static u16 get_vc2(struct newport_stand_in *np, u8 index)
{
	send(np, VC2(0, 1) | STEP, index);
	return fetch(np, VC2(1, 2) | STEP);
}

static void set_color(struct newport_stand_in *np, u16 index, u32 color)
{
	send(np, CMAP(1, 0, 2) | STEP | SWAP, index);
	set(np, 0x238, CMAP(1, 2, 3));
	set(np, 0x240, color << 8);
}

static void set_modes(struct newport_stand_in *np, u32 mode)
{
	for (u32 entry = 0; entry < 32; entry++) {
		for (unsigned int polls = 0; !fetch(np, XMAP(5, 2)) || !fetch(np, XMAP(6, 2));)
			KUNIT_ASSERT_LT(np->si.test, polls++, 1000);
		send(np, XMAP_MODE, entry << 24 | mode);
	}
}

static void begin(struct newport_stand_in *np, u32 mode0, u32 start, u32 end)
{
	wait_idle(np);
	set(np, 0x004, mode0);
	set(np, 0x150, start);
	set(np, 0x154, end);
}

static struct newport_stand_in *take_over(struct kunit *test,
					  const struct newport_stand_in_config *config)
{
	struct newport_stand_in *np = newport_power_up(test, config);

	set(np, 0x1320, 0x3ff);
	set(np, 0x1324, 0x10001000);
	set(np, 0x220, ~0);
	set_modes(np, 0x404);
	return np;
}

static void expect_pixels(struct newport_stand_in *np, unsigned int x, unsigned int y,
			  const u32 *want, size_t size)
{
	np->si.board->render(&np->si, y, line, np->width);
	KUNIT_EXPECT_MEMEQ_MSG(np->si.test, &line[x], want, size, "at %u,%u", x, y);
}

#define EXPECT_PIXELS(np, x, y, ...) \
	expect_pixels(np, x, y, (const u32[]){ __VA_ARGS__ }, sizeof((u32[]){ __VA_ARGS__ }))

/* @step is an expression that must draw a complaint with @words in it. */
#define EXPECT_COMPLAINT(np, words, step) do {						\
	struct stand_in *si = &(np)->si;						\
											\
	KUNIT_EXPECT_STREQ(si->test, si->complaint, "");				\
	step;										\
	KUNIT_EXPECT_NOT_NULL_MSG(si->test, strstr(si->complaint, words), "%s", si->complaint); \
	si->complaint[0] = 0;								\
} while (0)

/* ramdac-newport.takes_what_firmware_set checks the size and the rates. */
static void newport_firmware_modes(struct kunit *test)
{
	for (unsigned int monitor = 0; monitor < 16; monitor++) {
		struct newport_stand_in_config config = { 8, 3 + monitor % 2, monitor };
		struct newport_stand_in *np = newport_power_up(test, &config);

		KUNIT_EXPECT_EQ(test, fetch(np, CMAP(2, 6, 1)) >> 4, 8 | config.revision);
		KUNIT_EXPECT_EQ(test, fetch(np, CMAP(3, 6, 1)) >> 4, monitor);
		EXPECT_PIXELS(np, 64, 0, 0x7f7f7f, 0x808080);
		KUNIT_EXPECT_NULL(test, ramdac_model_violation(np->si.model, 0));
		KUNIT_EXPECT_NULL(test, newport_console_obstacle(np));
	}
}

static void newport_identity(struct kunit *test)
{
	struct newport_stand_in *np = newport_power_up(test, &xl8);

	set(np, 0x148, 0xdeadbeef);
	KUNIT_EXPECT_EQ(test, get(np, 0x100), 0xbeef << 11);
	send(np, DAC(0, 1), 0);
	KUNIT_EXPECT_EQ(test, fetch(np, DAC(2, 1)), 0x3a);
	KUNIT_EXPECT_EQ(test, get(np, 0x240) >> 24, 0x3a);
	np->config.wrong_dac = true;
	KUNIT_EXPECT_EQ(test, fetch(np, DAC(2, 1)), 0x4a);
	np->config.absent = true;
	KUNIT_EXPECT_EQ(test, get(np, 0x100), U32_MAX);
}

static void newport_four_operations(struct kunit *test)
{
	struct newport_stand_in *np = take_over(test, &xl8);

	set(np, 0x224, 0x11);
	begin(np, 0x326, 0, 0);
	set(np, 0x954, 0x053f03ff);
	begin(np, 0x46, 0x00040001, 0x00080002);
	for (u32 i = 0; i < 4; i++)
		set(np, 0xa30, 0x20212223 + i * 0x10101010);
	EXPECT_PIXELS(np, 7, 1, 0x232323, 0x303030, 0x111111);
	EXPECT_PIXELS(np, 3, 2, 0x111111, 0x404040, 0x414141);

	begin(np, 0x327, 0x00080002, 0x00040001);
	set(np, 0x914, 0x00010000);
	EXPECT_PIXELS(np, 4, 1, 0x202020, 0x202020, 0x212121, 0x222222);

	set(np, 0x224, 0x77);
	set(np, 0x018, 0x66);
	begin(np, 0x19106, 0x00100005, 0x00120006);
	EXPECT_COMPLAINT(np, "backwards", set(np, 0x814, 0));
	set(np, 0x030, 0);
	set(np, 0x814, 0xbfffffff);
	begin(np, 0x9106, 0x00100006, 0x00120006);
	set(np, 0x814, 0x40000000);
	EXPECT_PIXELS(np, 16, 5, 0x777777, 0x666666, 0x777777, 0x111111);
	EXPECT_PIXELS(np, 16, 6, 0x111111, 0x777777, 0x111111);
}

static void newport_true_color_and_cursor(struct kunit *test)
{
	struct newport_stand_in *np = take_over(test, &xl24);

	/* These run well into the picture, where only horizontal blanking drains the queue. */
	for (u32 i = 0; i < 2048; i++)
		set_color(np, 0x1f00 + i % 256, i % 256 * 0x010101);
	set_modes(np, 0xf04);
	set(np, 0x000, 0x3000f399);
	begin(np, 0x46, 0, 0x00010000);
	set(np, 0xa30, 0x332211);
	set(np, 0xa30, 0x665544);
	EXPECT_PIXELS(np, 0, 0, 0x112233, 0x445566);
	KUNIT_EXPECT_NOT_NULL(test, newport_console_obstacle(np));

	set_vc2(np, 7, get_vc2(np, 1));
	for (u32 i = 0; i < 128; i++)
		send(np, VC2(3, 2), i == 64 ? 0x8000 : 0);
	set_color(np, 0x1c02, 0xabcdef);
	set_vc2(np, 2, 32);
	set_vc2(np, 3, 31);
	EXPECT_PIXELS(np, 0, 0, 0x112233, 0xabcdef);

	set_modes(np, 0xf00);
	send(np, DAC(0, 1), 0x11);
	send(np, DAC(1, 3), 0x99000000);
	EXPECT_PIXELS(np, 0, 0, 0x995d72);
	set_vc2(np, 0x10, 0x1c);
	EXPECT_PIXELS(np, 0, 0, 0, 0);
}

static void newport_interrupt(struct kunit *test)
{
	struct newport_stand_in *np = newport_power_up(test, &xl8);

	stand_in_retrace(&np->si);
	KUNIT_EXPECT_FALSE(test, np->si.irq_line);
	set_vc2(np, 0x10, 0x1f);
	stand_in_retrace(&np->si);
	KUNIT_EXPECT_TRUE(test, get(np, 0x133c) & 0x20 && np->si.irq_line);
	KUNIT_EXPECT_TRUE(test, get(np, 0x1338) & 0x20 && !np->si.irq_line);

	set_vc2(np, 2, 0);
	get(np, 0x1338);
	get(np, 0x1338);
	EXPECT_COMPLAINT(np, "loses", get(np, 0x1338));
	np->hung = true;
	KUNIT_EXPECT_EQ(test, get(np, 0x133c) & 0x18, 0x18);
}

static void stream(struct newport_stand_in *np, u32 offset, u32 value, unsigned int count)
{
	while (count--)
		set(np, offset, value);
}

static void newport_engine_complaints(struct kunit *test)
{
	struct newport_stand_in *np = take_over(test, &xl8);

	EXPECT_COMPLAINT(np, "read at", get(np, 0x008));
	EXPECT_COMPLAINT(np, "write at", set(np, 0x1338, 0));
	EXPECT_COMPLAINT(np, "2-byte write", stand_in_write(&np->si, 0x224, 2, 0));
	EXPECT_COMPLAINT(np, "draw mode 0", set(np, 0x804, 0x30a));
	begin(np, 0x326, 0, 0);
	EXPECT_COMPLAINT(np, "outside VRAM", set(np, 0x954, 0x05400000));
	begin(np, 0x9106, 0, 0x00200000);
	EXPECT_COMPLAINT(np, "more than 32", set(np, 0x814, 0));
	begin(np, 0x46, 0x00080000, 0);
	EXPECT_COMPLAINT(np, "left of", set(np, 0xa30, 0));

	begin(np, 0x46, 0, 0x03ff03ff);
	np->fast_engine = true;
	stream(np, 0xa30, 0, 256);
	np->fast_engine = false;
	EXPECT_COMPLAINT(np, "drawing queue", stream(np, 0xa30, 0, 256));
	EXPECT_COMPLAINT(np, "was busy", set(np, 0x000, 0x3000f399));
	wait_idle(np);
	EXPECT_COMPLAINT(np, "on 8 planes", set(np, 0xa30, 0));
	set(np, 0x000, 0x30007189);
	set(np, 0x1328, 0);
	EXPECT_COMPLAINT(np, "clip mode", set(np, 0xa30, 0));
}

static void newport_bus_complaints(struct kunit *test)
{
	struct newport_stand_in *np = newport_power_up(test, &xl8);

	set(np, 0x238, DAC(0, 1));
	EXPECT_COMPLAINT(np, "byte lanes", stand_in_write(&np->si, 0x240, 1, 1));
	EXPECT_COMPLAINT(np, "byte lanes", stand_in_write(&np->si, 0x242, 2, 1));
	EXPECT_COMPLAINT(np, "byte lanes", set(np, 0x240, 1));
	EXPECT_COMPLAINT(np, "was busy", stream(np, 0x240, 0x01000000, 32));
	EXPECT_COMPLAINT(np, "unknown", send(np, DAC(0, 1) | 4, 0));
	EXPECT_COMPLAINT(np, "no device", send(np, CMAP(8, 0, 1), 0));
	EXPECT_COMPLAINT(np, "write-only", fetch(np, CMAP(1, 6, 1)));
	EXPECT_COMPLAINT(np, "write-only", fetch(np, XMAP(4, 0)));
	EXPECT_COMPLAINT(np, "timing", send(np, CMAP(0, 0, 1), 0));
	EXPECT_COMPLAINT(np, "timing", send(np, BUS(0x01040000, 4, 5, 0), 0x404));
}

static void newport_device_complaints(struct kunit *test)
{
	struct newport_stand_in *np = newport_power_up(test, &xl8);
	u8 config = fetch(np, XMAP(5, 0));

	EXPECT_COMPLAINT(np, "VC2 select", send(np, VC2(4, 1), 0));
	EXPECT_COMPLAINT(np, "no register", get_vc2(np, 0x11));
	EXPECT_COMPLAINT(np, "part of the mode", set_vc2(np, 0, 0));
	EXPECT_COMPLAINT(np, "VC2 control", set_vc2(np, 0x10, 0x5e));
	EXPECT_COMPLAINT(np, "whole words", send(np, VC2(3, 1), 0));
	EXPECT_COMPLAINT(np, "overwritten", send(np, VC2(3, 2), 0));

	EXPECT_COMPLAINT(np, "CMAP select", send(np, CMAP(1, 6, 1), 0));
	EXPECT_COMPLAINT(np, "past the end", set_color(np, 0x2000, 0));
	send(np, CMAP(1, 2, 1), 0);
	EXPECT_COMPLAINT(np, "cut short", set_color(np, 0, 0));
	stand_in_retrace(&np->si);
	set_vc2(np, 0x10, 0x1a);
	for (unsigned int i = 0; i < 64; i++)
		set_color(np, i, 0);
	EXPECT_COMPLAINT(np, "CMAP queue", set_color(np, 64, 0));

	send(np, XMAP(5, 0), config & ~1);
	EXPECT_COMPLAINT(np, "8-plane", send(np, XMAP(5, 0), config ^ 4));
	EXPECT_COMPLAINT(np, "other bits", send(np, XMAP(4, 0), config));
	EXPECT_COMPLAINT(np, "XMAP9 select", fetch(np, XMAP(5, 5)));
	EXPECT_COMPLAINT(np, "four-byte", send(np, XMAP_MODE | 1, 0));
	EXPECT_COMPLAINT(np, "on 8 planes", send(np, XMAP_MODE, 0xf04));
	send(np, XMAP_MODE, 0x404);
	EXPECT_COMPLAINT(np, "no free", stream(np, 0x240, 0x404, 3));
}

static void newport_dac_complaints(struct kunit *test)
{
	static const u8 controls[] = { 3, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15 };
	struct newport_stand_in *np = newport_power_up(test, &xl8);

	for (unsigned int i = 0; i < ARRAY_SIZE(controls); i++) {
		send(np, DAC(0, 1), controls[i]);
		EXPECT_COMPLAINT(np, "firmware", send(np, DAC(6, 1), fetch(np, DAC(6, 1))));
	}
	send(np, DAC(0, 1), 1);
	EXPECT_COMPLAINT(np, "firmware", send(np, DAC(5, 1), 8));
	send(np, DAC(6, 1), 0x40);
	EXPECT_COMPLAINT(np, "pipeline", send(np, DAC(6, 1), 0x41));
	EXPECT_COMPLAINT(np, "clocks", send(np, DAC(6, 1), 0x58));
	KUNIT_EXPECT_NOT_NULL(test, newport_console_obstacle(np));
}

static struct kunit_case newport_stand_in_cases[] = {
	KUNIT_CASE(newport_firmware_modes),
	KUNIT_CASE(newport_identity),
	KUNIT_CASE(newport_four_operations),
	KUNIT_CASE(newport_true_color_and_cursor),
	KUNIT_CASE(newport_interrupt),
	KUNIT_CASE(newport_engine_complaints),
	KUNIT_CASE(newport_bus_complaints),
	KUNIT_CASE(newport_device_complaints),
	KUNIT_CASE(newport_dac_complaints),
	{}
};

static struct kunit_suite newport_stand_in_suite = {
	.name = "ramdac-newport-stand-in",
	.test_cases = newport_stand_in_cases,
};

kunit_test_suite(newport_stand_in_suite);
