// SPDX-License-Identifier: GPL-2.0-only
/*
 * What firmware leaves behind, and how much of that Linux's newport_con relies on.
 * The porches, the crystal and the wiring of the Bt445's port are plausible, not known.
 */

#include <linux/irqflags.h>
#include <linux/math.h>
#include <linux/time64.h>

#include "parts.h"

/* The two words of a run. Signals are active low, but MAME wants C6 high in the picture. */
#define RUN_LAST	BIT(15)
#define RUN_PAIRS	GENMASK(14, 8)
#define RUN_ONE_WORD	BIT(7)
#define A_IDLE		0x007f
#define A_VISIBLE	BIT(0)
#define BC_IDLE		0x7f3f
#define B_HSYNC		BIT(8)
#define B_VSYNC		BIT(9)
#define C_PICTURE	BIT(6)

/* Sync on green, and a pedestal. */
#define COMMAND1	0xc0
#define CURSOR_COLOR	0x00c000

/* The pixel clock is 20 MHz * m / n >> l. */
struct firmware_mode {
	u16 h[4], v[4];
	u8 m, n, l, gain;
};

enum { SXGA_76, SXGA_72, SXGA_60, XGA_70, XGA_60 };

static const struct firmware_mode modes[] = {
	[SXGA_76] = { { 1280, 32, 176, 240 }, { 1024, 3, 3, 36 }, 28, 4, 0, 2 },
	[SXGA_72] = { { 1280, 32, 140, 244 }, { 1024, 3, 3, 34 }, 26, 4, 0, 4 },
	[SXGA_60] = { { 1280, 48, 112, 248 }, { 1024, 1, 3, 38 }, 27, 5, 0, 6 },
	[XGA_70] = { { 1024, 24, 136, 144 }, { 768, 3, 6, 29 }, 30, 8, 0, 7 },
	[XGA_60] = { { 1024, 24, 136, 140 }, { 768, 3, 6, 29 }, 32, 5, 1, 4 },
};

static unsigned int choose_mode(const struct newport_stand_in_config *config)
{
	unsigned int fastest = config->revision < 4 ? SXGA_72 : SXGA_76;

	switch (config->monitor) {
	case 1:
	case 2:
	case 11:
		return fastest;
	case 9:
		return SXGA_72;
	case 10:
	case 12:
	case 13:
		return SXGA_60;
	case 6:
		return XGA_70;
	}
	return config->indigo2 ? SXGA_60 : XGA_60;
}

static void set_timing(struct newport_stand_in *np, const struct firmware_mode *mode)
{
	np->width = mode->h[0];
	np->height = mode->v[0];
	np->timing = (struct ramdac_model_timing) {
		.pixel_khz = 20000 * mode->m / mode->n >> mode->l,
		.load_ratio = 2,
		.hactive = mode->h[0], .hfront = mode->h[1],
		.hsync = mode->h[2], .hback = mode->h[3],
		.vactive = mode->v[0], .vfront = mode->v[1],
		.vsync = mode->v[2], .vback = mode->v[3],
	};
	KUNIT_ASSERT_EQ(np->si.test, ramdac_model_set_timing(np->si.model, &np->timing), 0);
}

/*
 * Only the first run of a stretch has a second word. newport_con looks for the end of the
 * line in whichever word it read last, so both carry the mark.
 */
static u16 *add_runs(u16 *word, unsigned int pixels, u16 a, u16 bc, bool ends_line)
{
	for (bool first = true; pixels; first = false) {
		unsigned int pairs = min_t(unsigned int, pixels / 2, FIELD_MAX(RUN_PAIRS));
		u16 last;

		pixels -= 2 * pairs;
		last = ends_line && !pixels ? RUN_LAST : 0;
		*word++ = last | FIELD_PREP(RUN_PAIRS, pairs) | (first ? 0 : RUN_ONE_WORD) | a;
		if (first)
			*word++ = last | bc;
	}
	return word;
}

static u16 *add_line(struct newport_stand_in *np, u16 *line, bool visible, bool vsync)
{
	const struct ramdac_model_timing *t = &np->timing;
	unsigned int extra = np->config.extra_pixels;
	u16 bc = vsync ? BC_IDLE & ~B_VSYNC : BC_IDLE, *word = line;

	word = add_runs(word, t->hsync, A_IDLE, bc & ~B_HSYNC, false);
	if (visible) {
		word = add_runs(word, t->hback - extra, A_IDLE, bc, false);
		word = add_runs(word, t->hactive + extra, A_IDLE & ~A_VISIBLE, bc | C_PICTURE,
				false);
		word = add_runs(word, t->hfront, A_IDLE, bc, true);
	} else {
		word = add_runs(word, t->hback + t->hactive + t->hfront, A_IDLE, bc, true);
	}
	*word++ = line - np->vc2.ram;
	return word;
}

static u32 garbage(unsigned int seed)
{
	return (seed + 1) * 0x9e3779b1 >> 8;
}

static void set_up_vc2(struct newport_stand_in *np)
{
	const struct ramdac_model_timing *t = &np->timing;
	const struct {
		unsigned int count;
		bool visible, vsync;
	} kinds[] = {
		{ t->vsync, false, true }, { t->vback }, { 1, true }, { t->vactive - 2, true },
		{ 1, true }, { t->vfront },
	};
	struct newport_si_vc2 *vc2 = &np->vc2;
	u16 *frame = &vc2->ram[RAM_FRAME], *line = &vc2->ram[RAM_LINES];

	for (unsigned int i = 0; i < ARRAY_SIZE(vc2->ram); i++)
		vc2->ram[i] = garbage(i);
	for (unsigned int i = 0; i < ARRAY_SIZE(kinds); i++) {
		*frame++ = line - vc2->ram;
		*frame++ = kinds[i].count;
		line = add_line(np, line, kinds[i].visible, kinds[i].vsync);
	}
	frame[1] = 0;

	vc2->control = VC2_PICTURE | VC2_TIMING | VC2_DISPLAY_IDS | VC2_CURSOR_LOGIC |
		       VC2_CURSOR_SHOWN;
	vc2->cursor_shape = RAM_CURSOR;
	vc2->cursor_x = 300;
	vc2->latched_x = 300;
	vc2->cursor_y = 200;
	vc2->ram_address = 0x123;
	vc2->index = 0x15;
}

/* The table that firmware loads for each gun has a gamma of 2. */
static u8 firmware_gamma(u8 level)
{
	return int_sqrt(level * 255);
}

static void write_dac(struct newport_stand_in *np, unsigned int select, u8 address, u8 value)
{
	ramdac_model_write(np->si.model, 0, DAC_ADDRESS, address);
	ramdac_model_write(np->si.model, 0, select, value);
}

static void set_up_dac(struct newport_stand_in *np, const struct firmware_mode *mode)
{
	const u8 controls[][2] = {
		{ DAC_COMMAND1, COMMAND1 },
		{ DAC_PLL_RATE0, mode->m },
		{ DAC_PLL_RATE1, mode->l << 6 | (mode->n - 1) },
		{ DAC_PLL_CONTROL, 0xc0 | mode->gain },
		{ DAC_VIDCLK, 1 },
		{ DAC_MPX, 1 },
		{ DAC_START, 2 * PORT_DEPTH },
		{ DAC_DEPTH, PORT_DEPTH },
		{ DAC_BYPASS_POSITION, PORT_BYPASS_BIT },
		/* Each pixel says whether it bypasses the palette; no overlay, no cursor. */
		{ DAC_FORMAT, 0x02 },
	};
	struct ramdac_model *model = np->si.model;

	for (unsigned int i = 0; i < ARRAY_SIZE(controls); i++)
		write_dac(np, DAC_CONTROLS, controls[i][0], controls[i][1]);
	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		write_dac(np, DAC_FIELDS, 8 * gun, 23 - 8 * gun);
	ramdac_model_advance(model, 30 * NSEC_PER_MSEC);
	write_dac(np, DAC_CONTROLS, DAC_COMMAND1, COMMAND1 | COMMAND1_RESET);
	if (np->config.reset_bit_clear)
		write_dac(np, DAC_CONTROLS, DAC_COMMAND1, COMMAND1);

	ramdac_model_write(model, 0, DAC_ADDRESS, 0);
	for (unsigned int i = 0; i < 256 * RAMDAC_MODEL_GUNS; i++)
		ramdac_model_write(model, 0, DAC_PALETTE, firmware_gamma(i / RAMDAC_MODEL_GUNS));
	ramdac_model_advance_to_vblank(model);
}

/* Page 0 holds a gray ramp. Beyond it and the cursor's colors, even the two CMAPs differ. */
static void set_up_colors(struct newport_stand_in *np, unsigned int chip)
{
	struct newport_si_xmap *xmap = &np->xmap[chip];
	struct newport_si_cmap *cmap = &np->cmap[chip];

	for (unsigned int i = 0; i < ARRAY_SIZE(cmap->colors); i++)
		cmap->colors[i] = i < 256 ? i * 0x010101 : garbage(2 * i + chip);
	for (unsigned int n = 1; n <= 3; n++)
		cmap->colors[32 * np->config.cursor_base + n] = CURSOR_COLOR + n;
	cmap->address = 0x0b6d;

	xmap->config = (chip ? 0x22 : 0x10) | XMAP_POP_UP;
	if (np->config.planes == 8)
		xmap->config |= XMAP_8_PLANES;
	xmap->cursor_base = np->config.cursor_base;
	memset32(xmap->modes, MODE_DEPTH_8, ARRAY_SIZE(xmap->modes));
}

/* The screen has been scrolled, and its first line runs through the palette. */
static void set_up_engine(struct newport_stand_in *np)
{
	struct newport_si_engine *engine = &np->engine;

	engine->draw_mode1 = DRAW_MODE1_8;
	engine->clip_mode = CLIP_NONE;
	engine->config = 0x000230c2;
	engine->top_line = 0x02f;
	engine->origin = 0x10081004;
	engine->write_mask = 0x15;
	engine->draw_mode0 = 0x15151515;
	engine->pattern = garbage(1);
	engine->background = garbage(2);
	engine->color = garbage(3);
	engine->move = garbage(4);
	engine->end = garbage(5);
	np->bus_mode = 0x15151515;
	for (unsigned int x = 0; x < np->width; x++)
		*newport_vram_at(np, x, engine->top_line + 1) = 0xa5a500 | (x & 0xff);
}

void newport_si_run_firmware(struct newport_stand_in *np)
{
	const struct firmware_mode *mode = &modes[choose_mode(&np->config)];

	set_timing(np, mode);
	set_up_dac(np, mode);
	set_up_vc2(np);
	set_up_colors(np, 0);
	set_up_colors(np, 1);
	set_up_engine(np);
}

/* Firmware's gamma table will do, and so will a straight one. */
static bool dac_holds_ramp(struct newport_stand_in *np)
{
	bool firmware = true, straight = true;

	for (unsigned int i = 0; i < 256; i++) {
		u32 color = ramdac_model_peek(np->si.model, 0, RAMDAC_MODEL_PALETTE, i);

		firmware &= color == firmware_gamma(i) * 0x010101;
		straight &= color == i * 0x010101;
	}
	return firmware || straight;
}

static const char *color_obstacle(struct newport_stand_in *np, unsigned int chip)
{
	const struct newport_si_xmap *xmap = &np->xmap[chip];
	unsigned int in_use = np->vc2.control & VC2_DISPLAY_IDS ? ARRAY_SIZE(xmap->modes) : 1;
	bool gamma = false;

	for (unsigned int i = 0; i < in_use; i++) {
		if ((xmap->modes[i] & ~MODE_BYPASS) != MODE_DEPTH_8)
			return "a mode entry is not 8 bits through page 0";
		gamma |= !(xmap->modes[i] & MODE_BYPASS);
	}
	if (gamma && !dac_holds_ramp(np))
		return "the Bt445's palette is in use and is no ramp";
	if (xmap->cursor_base != np->xmap[0].cursor_base)
		return "the XMAP9s differ in their cursor color base";
	/* Its cursor has color 2, and it loads the first 16 entries itself. */
	if (xmap->cursor_base && !np->cmap[chip].colors[32 * xmap->cursor_base + 2])
		return "the text cursor would be black";
	return NULL;
}

/**
 * newport_console_obstacle() - tell whether Linux's newport_con could take the board over
 * @np: the board
 *
 * Return: the first thing that is wrong and that newport_con never sets, or NULL.
 */
const char *newport_console_obstacle(struct newport_stand_in *np)
{
	guard(irqsave)();
	if (np->engine.draw_mode1 != DRAW_MODE1_8)
		return "draw mode 1 is not for 8 bits";
	if (np->engine.clip_mode != CLIP_NONE)
		return "clipping is on";
	if (~np->vc2.control & (VC2_PICTURE | VC2_CURSOR_LOGIC))
		return "the picture or the cursor logic is off";
	if (np->vc2.control & VC2_INTERRUPT)
		return "the vblank interrupt is on";
	if ((peek_dac(np, DAC_CONTROLS, DAC_COMMAND1) & ~COMMAND1_RESET) != COMMAND1)
		return "the Bt445's sync, pedestal or power is not as firmware had it";
	for (unsigned int gun = 0; gun < RAMDAC_MODEL_GUNS; gun++)
		if (peek_dac(np, DAC_FIELDS, 8 * gun + 2) != 0xff ||
		    peek_dac(np, DAC_FIELDS, 8 * gun + 3))
			return "the Bt445 masks or blinks planes";
	return color_obstacle(np, 0) ?: color_obstacle(np, 1);
}
