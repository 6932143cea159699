// SPDX-License-Identifier: GPL-2.0-only
/* The Mach32's port decoding, its interrupt, and the state that its video BIOS leaves. */

#include <linux/log2.h>

#include "private.h"

#define STRAPS_PCI		(7 << 1)
#define STRAPS_DAC		GENMASK(11, 9)
#define STRAPS_OTHERS		0x2100
#define DAC_TYPE_BT481		4

#define MEMORY_SIZE		GENMASK(3, 2)
#define DELAYS_SPARE		0xf0f0
#define SYNC_STATUS_VERTICAL	BIT(1)
#define ENGINE_STATUS_BUSY	BIT(13)

#define CONTROL_VBLANK		BIT(0)
#define CONTROL_ENABLE_VBLANK	BIT(8)
#define CONTROL_ENABLE_OTHERS	GENMASK(11, 9)
#define CONTROL_ENGINE_RUN	BIT(14)
#define CONTROL_ENGINE_RESET	BIT(15)

#define VGA_MEMORY		SZ_256K
#define GARBAGE			0xa5

/* What the video BIOS leaves, and VGA wants back. The memory size is added to its port. */
static const struct {
	u16 port, value;
	const char *name;
} configuration[] = {
	{ MEMORY_OPTIONS, 0x90b0, "the memory options" },
	{ VGA_BOUNDARY, 0x0011, "VGA's share of the memory" },
	{ SCRATCH, 0x4c27, "the scratch register" },
	{ APERTURE, MACH32_APERTURE_AT >> 20 << 4, "the aperture" },
	{ FORMAT, 0x000a, "the pixel format" },
	{ DELAYS, 0x90a3, "the delays" },
	{ LOCK_SELECT, 0, "the choice of timing lock" },
};

/* A 640x480 raster with borders, and a cursor in the middle of it. */
static const u16 leftovers[][2] = {
	{ H_TOTAL, 0x63 }, { H_ACTIVE, 0x4f }, { H_SYNC_START, 0x52 }, { H_SYNC_WIDTH, 0x2c },
	{ V_TOTAL, 0x418 }, { V_ACTIVE, 0x3bf }, { V_SYNC_START, 0x3d6 }, { V_SYNC_WIDTH, 0x22 },
	{ GENERATOR, 0x22 }, { CLOCK, 0x0250 }, { H_BORDER, 0x0011 }, { V_BORDER, 0x0101 },
	{ SCAN_PITCH, 0x15 }, { SCAN_BASE_HIGH, 1 }, { DRAW_PITCH, 0x15 }, { DRAW_BASE_HIGH, 1 },
	{ CURSOR_BASE_HIGH, 0x8001 }, { CURSOR_X, 100 }, { CURSOR_Y, 100 },
};

/* What differs from that where the accelerator makes the picture. Each list ends with port 0. */
static const u16 vesa_modes[][16][2] = {
	[MACH32_STAND_IN_800X600] = {
		{ H_TOTAL, 0x7f }, { H_ACTIVE, 0x63 }, { H_SYNC_START, 0x66 }, { H_SYNC_WIDTH, 9 },
		{ V_TOTAL, 0x4e0 }, { V_ACTIVE, 0x4ab }, { V_SYNC_START, 0x4b0 },
		{ V_SYNC_WIDTH, 2 }, { GENERATOR, 0x22 }, { CLOCK, 0x060d }, { SCAN_PITCH, 128 },
		{ SCAN_BASE_LOW, 0 }, { SCAN_BASE_HIGH, 0 },
	},
	[MACH32_STAND_IN_1024X768_INTERLACED] = {
		{ H_TOTAL, 0x9d }, { H_ACTIVE, 0x7f }, { H_SYNC_START, 0x80 }, { H_SYNC_WIDTH, 22 },
		{ V_TOTAL, 0x660 }, { V_ACTIVE, 0x5ff }, { V_SYNC_START, 0x600 },
		{ V_SYNC_WIDTH, 8 }, { GENERATOR, 0x32 }, { CLOCK, 0x061d }, { SCAN_PITCH, 128 },
		{ SCAN_BASE_LOW, 0 }, { SCAN_BASE_HIGH, 0 },
	},
};

static bool is_dac(u32 port)
{
	return port >= DAC_MASK && port <= DAC_DATA;
}

static void tick(struct mach32_stand_in *card)
{
	card->now_us++;
	mach32_si_beam_tick(card);
	mach32_si_engine_tick(card);
}

static void update_irq(struct mach32_stand_in *card)
{
	card->si.irq_line = card->irq_pending && card->irq_enabled;
}

/* Returns -1 for a port that cannot be read. */
static int read_word(struct mach32_stand_in *card, u32 port)
{
	switch (port) {
	case READ_H_TOTAL_ACTIVE:
		return reg(card, H_TOTAL) << 8 | reg(card, H_ACTIVE);
	case READ_H_SYNC_START:
		return reg(card, H_SYNC_START);
	case READ_H_SYNC_WIDTH:
		return reg(card, H_SYNC_WIDTH);
	case READ_V_TOTAL:
		return reg(card, V_TOTAL);
	case READ_V_ACTIVE:
		return reg(card, V_ACTIVE);
	case READ_V_SYNC_START:
		return reg(card, V_SYNC_START);
	case READ_V_SYNC_WIDTH:
		return reg(card, V_SYNC_WIDTH);
	case SYNC_STATUS:
		mach32_si_expect_settled_clock(card);
		return mach32_si_in_vsync(card) ? SYNC_STATUS_VERTICAL : 0;
	case QUEUE_STATUS:
		return card->hung ? 0xffff : BIT(card->engine.used) - 1;
	case ENGINE_STATUS:
		return mach32_si_engine_busy(card) ? ENGINE_STATUS_BUSY : 0;
	case CONTROL:
		return card->irq_pending ? CONTROL_VBLANK : 0;
	case STRAPS:
		return STRAPS_PCI | FIELD_PREP(STRAPS_DAC, card->config.dac_type) | STRAPS_OTHERS;
	case READ_FORMAT:
		return reg(card, FORMAT);
	case READ_DELAYS:
		return card->config.ast ? -1 : reg(card, DELAYS);
	case MEMORY_OPTIONS:
	case VGA_BOUNDARY:
	case CLOCK:
	case SCRATCH:
	case APERTURE:
		return reg(card, port);
	}
	return -1;
}

static u64 card_read(struct stand_in *si, u32 port, int size)
{
	struct mach32_stand_in *card = to_mach32_stand_in(si);
	u32 floating = size == 1 ? 0xff : 0xffff;
	int value = -1;

	if (card->config.absent)
		return floating;
	tick(card);

	if (size == 1 && is_dac(port))
		value = mach32_si_dac_read(card, port);
	else if (size == 2 || (size == 1 && port == SYNC_STATUS))
		value = read_word(card, port);
	if (value >= 0)
		return value;
	stand_in_complain(si, "%d-byte read of port %#x", size, port);
	return floating;
}

/* Every write says whether the interrupt is enabled, even one that only acknowledges it. */
static void write_control(struct mach32_stand_in *card, u16 value)
{
	if (value & CONTROL_ENABLE_OTHERS)
		stand_in_complain(&card->si, "%#x enables an unknown interrupt", value);
	if (value & (CONTROL_ENGINE_RUN | CONTROL_ENGINE_RESET))
		mach32_si_engine_reset(card, value & CONTROL_ENGINE_RESET);
	if (value & CONTROL_VBLANK)
		card->irq_pending = false;
	card->irq_enabled = value & CONTROL_ENABLE_VBLANK;
	update_irq(card);
}

static void write_format(struct mach32_stand_in *card, u16 value)
{
	u16 only = value & (FORMAT_DISPLAY_ONLY | FORMAT_DRAWING_ONLY);
	u16 pixel = value & FORMAT_PIXEL;

	if (value & FORMAT_MULTIPLEX)
		stand_in_complain(&card->si, "this DAC cannot take multiplexed pixels");
	if (value & FORMAT_RED_FIRST)
		stand_in_complain(&card->si, "nobody knows what bit 10 does with this DAC");
	if (only != FORMAT_DRAWING_ONLY)
		card->display_format = pixel;
	if (only != FORMAT_DISPLAY_ONLY) {
		if (pixel != card->drawing_format)
			mach32_si_engine_expect_idle(card, "a change of depth");
		card->drawing_format = pixel;
	}
}

static void write_timing_lock(struct mach32_stand_in *card, u16 value)
{
	u16 which = reg(card, LOCK_SELECT);

	if (which == 1 || which == 2)
		card->locks[which - 1] = value;
	else
		stand_in_complain(&card->si, "there is no timing lock %u", which);
}

static void check_range(struct mach32_stand_in *card, u16 port, u16 value, u16 bits)
{
	if (value & ~bits)
		stand_in_complain(&card->si, "%#x does not fit port %#x", value, port);
}

/* Returns false for a port that cannot be written. */
static bool write_word(struct mach32_stand_in *card, u32 port, u16 value)
{
	switch (port) {
	case DRAW_BASE_LOW: case DRAW_BASE_HIGH: case DRAW_PITCH:
	case CLIP_LEFT: case CLIP_TOP: case CLIP_RIGHT: case CLIP_BOTTOM:
	case FOREGROUND: case BACKGROUND: case FOREGROUND_MIX: case BACKGROUND_MIX:
	case WRITE_MASK: case DATA_PATH: case PIXEL_DATA: case MULTIFUNCTION: case COLOR_COMPARE:
	case SOURCE_X: case SOURCE_X_START: case SOURCE_X_END: case SOURCE_Y: case SOURCE_DOWNWARDS:
	case DEST_X: case DEST_X_START: case DEST_X_END: case DEST_Y: case DEST_Y_END:
		mach32_si_engine_write(card, port, value);
		return true;
	case H_TOTAL: case H_ACTIVE: case H_SYNC_START:
		check_range(card, port, value, 0xff);
		mach32_si_timing_write(card, port, value & 0xff);
		return true;
	case V_TOTAL: case V_ACTIVE: case V_SYNC_START:
		check_range(card, port, value, 0xfff);
		mach32_si_timing_write(card, port, value & 0xfff);
		return true;
	case H_SYNC_WIDTH: case V_SYNC_WIDTH:
		check_range(card, port, value, 0x3f);
		mach32_si_timing_write(card, port, value & 0x3f);
		return true;
	case GENERATOR:
		mach32_si_generator_write(card, value);
		return true;
	case CONTROL:
		write_control(card, value);
		return true;
	case LOCK:
		write_timing_lock(card, value);
		return true;
	case PASS_THROUGH:
		*reg_at(card, CLOCK) &= ~CLOCK_ACCELERATOR;
		*reg_at(card, CLOCK) |= value & CLOCK_ACCELERATOR;
		break;
	case CLOCK:
		if (value != reg(card, CLOCK))
			mach32_si_engine_expect_idle(card, "a change of clock");
		if ((value ^ reg(card, CLOCK)) & CLOCK_NUMBER)
			card->clock_chosen_at = ktime_get();
		break;
	case FORMAT:
		write_format(card, value);
		break;
	case DELAYS:
		if (card->config.ast)
			return false;
		if ((value ^ reg(card, DELAYS)) & DELAYS_SPARE)
			stand_in_complain(&card->si, "the spare bits beside the delays were lost");
		break;
	case MEMORY_OPTIONS:
		if (value != reg(card, MEMORY_OPTIONS))
			stand_in_complain(&card->si, "the memory options were changed");
		break;
	case SCAN_PITCH:
		check_range(card, port, value, 0xff);
		break;
	case SCAN_BASE_HIGH:
		check_range(card, port, value, 0xf);
		break;
	case CURSOR_BASE_HIGH:
		check_range(card, port, value, 0x800f);
		break;
	case CURSOR_X: case CURSOR_Y:
		check_range(card, port, value, 0x7ff);
		break;
	case VGA_BOUNDARY: case SCRATCH: case APERTURE: case LOCK_SELECT:
	case H_BORDER: case V_BORDER: case SCAN_BASE_LOW: case CURSOR_BASE_LOW:
	case CURSOR_COLORS: case CURSOR_CLIP: case CURSOR_RED_GREEN0: case CURSOR_RED_GREEN1:
		break;
	default:
		return false;
	}
	*reg_at(card, port) = value;
	mach32_si_update(card);
	return true;
}

static bool write_byte(struct mach32_stand_in *card, u32 port, u8 value)
{
	switch (port) {
	case DAC_MASK ... DAC_DATA:
		mach32_si_dac_write(card, port, value);
		return true;
	case CURSOR_COLORS: case CURSOR_CLIP:
		return write_word(card, port, (reg(card, port) & 0xff00) | value);
	case CURSOR_COLORS + 1: case CURSOR_CLIP + 1:
		return write_word(card, port - 1, value << 8 | (reg(card, port - 1) & 0xff));
	/* These hold no more than a byte, and XFree86 writes them as one. */
	case H_TOTAL: case H_ACTIVE: case H_SYNC_START: case H_SYNC_WIDTH: case GENERATOR:
		return write_word(card, port, value);
	}
	return false;
}

static void card_write(struct stand_in *si, u32 port, int size, u64 value)
{
	struct mach32_stand_in *card = to_mach32_stand_in(si);

	if (card->config.absent)
		return;
	tick(card);

	if (size == 1 && write_byte(card, port, value))
		return;
	if (size == 2 && write_word(card, port, value))
		return;
	stand_in_complain(si, "%d-byte write to port %#x", size, port);
}

static void card_retrace(struct stand_in *si)
{
	struct mach32_stand_in *card = to_mach32_stand_in(si);

	mach32_si_engine_finish(card);
	if (card->beam.running && card->clock_hz && !card->config.absent)
		card->irq_pending = true;
	update_irq(card);
}

static u16 found_value(struct mach32_stand_in *card, unsigned int i)
{
	u16 size = FIELD_PREP(MEMORY_SIZE, ilog2(card->config.vram_size / SZ_512K));

	return configuration[i].value | (configuration[i].port == MEMORY_OPTIONS ? size : 0);
}

/**
 * mach32_power_up() - make a card that shows VGA's picture, as its video BIOS leaves it
 * @test: the test, at whose end the card goes away
 * @config: which card, or NULL for the usual one
 *
 * Return: the card.
 */
struct mach32_stand_in *mach32_power_up(struct kunit *test,
					const struct mach32_stand_in_config *config)
{
	struct mach32_stand_in *card = test_alloc(test, sizeof(*card));

	if (config)
		card->config = *config;
	card->config.vram_size = card->config.vram_size ?: SZ_2M;
	card->config.dac_type = card->config.dac_type ?: DAC_TYPE_BT481;
	card->config.other_dac |= card->config.dac_type != DAC_TYPE_BT481;
	KUNIT_ASSERT_TRUE(test, is_power_of_2(card->config.vram_size) &&
			  card->config.vram_size >= SZ_512K && card->config.vram_size <= SZ_4M);

	card->board = (struct stand_in_board) {
		.chip = "bt481a",
		.config = {
			.seed = 32,
			.six_bit = !card->config.eight_bit_dac,
			.bus_gap_ns = NSEC_PER_USEC,
		},
		.vram_size = MACH32_STAND_IN_APERTURE,
		.read = card_read,
		.write = card_write,
		.retrace = card_retrace,
		.render = mach32_si_render,
	};
	card->si.start = MACH32_APERTURE_AT;
	stand_in_init(test, &card->si, &card->board);

	memset(card->regs, 0x15, sizeof(card->regs));
	for (unsigned int i = 0; i < ARRAY_SIZE(leftovers); i++)
		*reg_at(card, leftovers[i][0]) = leftovers[i][1];
	for (unsigned int i = 0; i < ARRAY_SIZE(configuration); i++)
		*reg_at(card, configuration[i].port) = found_value(card, i);
	for (const u16 (*set)[2] = vesa_modes[card->config.vesa_mode]; (*set)[0]; set++)
		*reg_at(card, (*set)[0]) = (*set)[1];
	card->locks[0] = LOCKED;
	card->locks[1] = LOCKED;
	card->beam.running = true;
	card->irq_pending = true;
	mach32_si_dac_power_up(card);
	mach32_si_update(card);
	return card;
}

/**
 * mach32_not_as_found() - look for something that a driver has not put back
 * @card: the card
 *
 * The cursor and the engine do not count, and under VGA nor do the accelerator's clock and
 * raster. Nor does memory: see mach32_vga_memory_intact().
 *
 * Return: the name of the first such thing, or "".
 */
const char *mach32_not_as_found(struct mach32_stand_in *card)
{
	guard(irqsave)();
	if (card->mode.vga == !!card->config.vesa_mode)
		return "the source of the picture";
	for (const u16 (*set)[2] = vesa_modes[card->config.vesa_mode]; (*set)[0]; set++)
		if (reg(card, (*set)[0]) != (*set)[1])
			return "the VESA mode";
	for (unsigned int i = 0; i < ARRAY_SIZE(configuration); i++)
		if (reg(card, configuration[i].port) != found_value(card, i))
			return configuration[i].name;
	if (card->locks[0] != LOCKED || card->locks[1] != LOCKED)
		return "the timing locks";
	if (!card->mode.hsync_runs || !card->mode.vsync_runs)
		return "sync";
	if (card->irq_enabled)
		return "the interrupt";
	return mach32_si_dac_not_as_found(card);
}

/**
 * mach32_vga_memory_intact() - tell whether VGA still has its text and font
 * @card: the card
 *
 * Return: true if the first 256 KiB of memory are as at power-up.
 */
bool mach32_vga_memory_intact(struct mach32_stand_in *card)
{
	return !memchr_inv(card->si.vram, GARBAGE, VGA_MEMORY);
}
