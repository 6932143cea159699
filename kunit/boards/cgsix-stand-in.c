// SPDX-License-Identifier: GPL-2.0-only
/* A cgsix at the level of its registers, with the parts of the engine that a console uses. */

#include "cgsix-stand-in.h"

#define DAC		0x200000
#define FHC		0x300000
#define THC		0x301000
#define FBC		0x700000
#define TEC		0x701000

/* The engine's registers, as indexes of words. Each y follows its x. */
enum {
	MODE = 0x04 / 4,
	STATUS = 0x10 / 4,
	DRAW = 0x14 / 4,
	BLIT = 0x18 / 4,
	FONT = 0x1c / 4,
	POINT0 = 0x80 / 4,
	POINT1 = 0x90 / 4,
	POINT2 = 0xa0 / 4,
	POINT3 = 0xb0 / 4,
	ORIGIN = 0xc0 / 4,
	CLIP_MIN = 0xe0 / 4,
	CLIP_MAX = 0xf0 / 4,
	FOREGROUND = 0x100 / 4,
	BACKGROUND = 0x104 / 4,
	ALU = 0x108 / 4,
	PLANE_MASK = 0x10c / 4,
	PIXEL_MASK = 0x110 / 4,
	CORNER = 0x900 / 4,
};

static void plot(struct cgsix_stand_in *cg6, u32 x, u32 y, u8 color)
{
	const u32 *fbc = cg6->fbc;
	u8 *pixel;

	x += fbc[ORIGIN];
	y += fbc[ORIGIN + 1];
	if (x < fbc[CLIP_MIN] || x > fbc[CLIP_MAX] || y < fbc[CLIP_MIN + 1] ||
	    y > fbc[CLIP_MAX + 1] || y * cg6->pitch + x >= cg6->si.board->vram_size ||
	    !(fbc[PIXEL_MASK] << x % 32 & BIT(31)))
		return;
	pixel = &cg6->si.vram[y * cg6->pitch + x];
	*pixel = (*pixel & ~fbc[PLANE_MASK]) | (color & fbc[PLANE_MASK]);
}

/* SBusFPGA knows a few exact words, and goes by the last one written. */
static bool is_set_up(struct cgsix_stand_in *cg6, u32 source, u32 alu)
{
	u32 mode = cg6->fbc[MODE];
	bool known = cg6->sbusfpga ? mode == source || (mode == 0x22b280 && source == 0x220000) :
				     (mode & 0x37ff80) == (source | 0xb280);

	if (known && cg6->fbc[ALU] == alu && !memchr_inv(cg6->tec, 0, sizeof(cg6->tec)))
		return true;
	stand_in_complain(&cg6->si, "drawing with mode %#x, ALU %#x, TEC %#x",
			  mode, cg6->fbc[ALU], cg6->tec[0]);
	return false;
}

/* Sun's engine also has a fill that leaves out the far corner. */
static void fill(struct cgsix_stand_in *cg6)
{
	bool exclusive = !cg6->sbusfpga && cg6->fbc[ALU] == 0xea80ff00;

	if (!is_set_up(cg6, 0x220000, exclusive ? 0xea80ff00 : 0xa980ff00))
		return;
	for (u32 y = cg6->corners[0][1]; y < cg6->corners[1][1] + !exclusive; y++)
		for (u32 x = cg6->corners[0][0]; x < cg6->corners[1][0] + !exclusive; x++)
			plot(cg6, x, y, cg6->fbc[FOREGROUND]);
}

static void copy(struct cgsix_stand_in *cg6)
{
	const u32 *from = &cg6->fbc[POINT0], *to = &cg6->fbc[POINT2];
	u32 right = cg6->fbc[POINT1] - from[0], bottom = cg6->fbc[POINT1 + 1] - from[1];
	struct stand_in *si = &cg6->si;

	if (!is_set_up(cg6, 0x220000, 0xe880cccc))
		return;
	if (cg6->fbc[POINT3] - to[0] != right || cg6->fbc[POINT3 + 1] - to[1] != bottom) {
		stand_in_complain(si, "source and destination differ in size");
		return;
	}
	for (u32 row = 0; row <= bottom; row++) {
		for (u32 column = 0; column <= right; column++) {
			u32 y = to[1] > from[1] ? bottom - row : row;
			u32 x = to[0] > from[0] ? right - column : column;

			plot(cg6, to[0] + x, to[1] + y,
			     si->vram[(from[1] + y) * cg6->pitch + from[0] + x]);
		}
	}
}

static void expand(struct cgsix_stand_in *cg6, u32 bits)
{
	const u32 *fbc = cg6->fbc;

	if (!is_set_up(cg6, 0x140000, 0xe880fc30))
		return;
	if (fbc[POINT1] - fbc[POINT0] >= 32)
		stand_in_complain(&cg6->si, "a run of more than 32 pixels");
	for (u32 x = fbc[POINT0]; x <= fbc[POINT1]; x++, bits <<= 1)
		plot(cg6, x, fbc[POINT0 + 1], fbc[bits & BIT(31) ? FOREGROUND : BACKGROUND]);
}

/* Every operation is refused once, and then keeps the engine busy for a while. */
static u32 read_engine(struct cgsix_stand_in *cg6, u32 reg)
{
	switch (reg) {
	case STATUS:
		if (!cg6->busy && !cg6->hung)
			return 0;
		cg6->busy -= !cg6->hung;
		return BIT(28);
	case DRAW:
	case BLIT:
		if (cg6->hung || cg6->starts++ % 2 == 0)
			return BIT(31) | BIT(29);
		(reg == DRAW ? fill : copy)(cg6);
		cg6->busy = 3;
		return BIT(31);
	case MODE:
		if (cg6->mode_written)
			stand_in_complain(&cg6->si, "mode read right after its write");
		fallthrough;
	default:
		return cg6->fbc[reg];
	}
}

/* Each field has two bits, and keeps its value if both are 0. */
static u32 merge_mode(u32 old, u32 new)
{
	static const u32 fields[] = { 0x300000, 0x60000, 0x18000, 0x6000, 0x1800, 0x600, 0x180 };

	for (unsigned int i = 0; i < ARRAY_SIZE(fields); i++)
		if (!(new & fields[i]))
			new |= old & fields[i];
	return new;
}

static void write_engine(struct cgsix_stand_in *cg6, u32 reg, u32 value)
{
	if (cg6->busy)
		stand_in_complain(&cg6->si, "engine register %#x set while busy", reg * 4);
	cg6->fbc[reg] = reg == MODE && !cg6->sbusfpga ? merge_mode(cg6->fbc[reg], value) : value;
	if (reg == FONT)
		expand(cg6, value);
	if (reg == CORNER) {
		memcpy(cg6->corners[0], cg6->corners[1], sizeof(cg6->corners[0]));
		memcpy(cg6->corners[1], &cg6->fbc[CORNER], sizeof(cg6->corners[1]));
	}
}

static void update_pins(struct cgsix_stand_in *cg6)
{
	u32 misc = cg6->thc[THC_MISC];

	cg6->si.irq_line = (misc & MISC_INTERRUPT) && (misc & MISC_PENDING);
	ramdac_model_force_blank(cg6->si.model, !(misc & MISC_VIDEO));
}

static bool is_timing(u32 reg)
{
	return reg >= THC_TIMING && reg < THC_MISC;
}

/* Only what Sun's own driver does is known to work, so the rest is taken not to. */
static u32 write_misc(struct cgsix_stand_in *cg6, u32 value)
{
	struct stand_in *si = &cg6->si;
	u32 old = cg6->thc[THC_MISC];
	bool dismissed = (value & (MISC_PENDING | MISC_INTERRUPT)) == MISC_PENDING;

	if (value & ~old & MISC_RESET)
		cg6->reset_at = ktime_get();
	if ((value ^ old) & MISC_SYNC && !cg6->poking) {
		/* udelay() may be well short of real time on a busy host. */
		if (!(value & old & MISC_RESET) || ktime_us_delta(ktime_get(), cg6->reset_at) < 50)
			stand_in_complain(si, "sync was switched outside a reset");
		ramdac_model_write(si->model, RAMDAC_MODEL_ALL, 0, 0);
		for (unsigned int i = 0; i < 256 * 3; i++)
			ramdac_model_write(si->model, RAMDAC_MODEL_ALL, 1, 0x3c);
	}
	return (value & ~MISC_PENDING) | (dismissed ? 0 : old & MISC_PENDING);
}

static void write_thc(struct cgsix_stand_in *cg6, u32 reg, u32 value)
{
	if (reg == THC_MISC && cg6->sbusfpga)
		return;
	if (reg == THC_MISC)
		value = write_misc(cg6, value);
	cg6->timing_writes += is_timing(reg);
	cg6->thc[reg] = value;
	update_pins(cg6);
}

static u64 cg6_read(struct stand_in *si, u32 offset, int size)
{
	struct cgsix_stand_in *cg6 = to_cgsix(si);
	u32 page = offset & ~0xfff, reg = offset % 0x1000 / 4, value = cg6->last_on_bus;

	if (cg6->sbusfpga && (page == DAC || page == THC))
		value = page == THC ? 0xdeadbeef : 0;
	else if (size == 4 && page == DAC && reg < 4)
		value = ramdac_model_read(si->model, RAMDAC_MODEL_ALL, reg) << 24 | 0xc3c3c3;
	else if (size == 4 && offset == FHC)
		value = cg6->fhc;
	else if (size == 4 && page == FBC)
		value = read_engine(cg6, reg);
	else if (size != 4 || page != THC)
		stand_in_complain(si, "%d-byte read at %#x", size, offset);
	else if (!is_timing(reg) || !cg6->timing_floats)
		value = cg6->thc[reg];
	cg6->mode_written = false;
	cg6->last_on_bus = value;
	return value;
}

static void cg6_write(struct stand_in *si, u32 offset, int size, u64 value)
{
	struct cgsix_stand_in *cg6 = to_cgsix(si);
	u32 page = offset & ~0xfff, reg = offset % 0x1000 / 4;

	if (size == 4 && page == DAC && reg < 4) {
		ramdac_model_write(si->model, RAMDAC_MODEL_ALL, reg, value >> 24);
		cg6->dac_writes++;
	} else if (size == 4 && offset == FHC) {
		cg6->fhc = (cg6->fhc & 0xfff00000) | (value & 0xfffff);
	} else if (size == 4 && page == THC) {
		write_thc(cg6, reg, value);
	} else if (size == 4 && page == FBC) {
		write_engine(cg6, reg, value);
	} else if (size == 4 && page == TEC && reg < ARRAY_SIZE(cg6->tec)) {
		cg6->tec[reg] = value;
	} else {
		stand_in_complain(si, "%d-byte write at %#x", size, offset);
	}
	cg6->mode_written = offset == FBC + 4 * MODE;
	cg6->last_on_bus = value;
}

static void cg6_vram_read(struct stand_in *si)
{
	if (to_cgsix(si)->busy)
		stand_in_complain(si, "the CPU touched VRAM while the engine was busy");
}

static bool cg6_vram_write(struct stand_in *si)
{
	cg6_vram_read(si);
	return false;
}

static void cg6_retrace(struct stand_in *si)
{
	struct cgsix_stand_in *cg6 = to_cgsix(si);

	cg6->thc[THC_MISC] |= MISC_PENDING;
	update_pins(cg6);
}

/* The cursor's mask drives the DAC's OL0 and its image OL1. */
static void cg6_render(struct stand_in *si, unsigned int y, u32 *out, unsigned int width)
{
	struct cgsix_stand_in *cg6 = to_cgsix(si);
	int left = (s16)(cg6->thc[THC_CURSOR] >> 16), row = y - (s16)cg6->thc[THC_CURSOR];
	struct ramdac_model_port port = { { si->vram + y * cg6->pitch }, .count = cg6->pitch };

	if (row >= 0 && row < 32) {
		memset(cg6->overlay, 0, sizeof(cg6->overlay));
		for (int x = max(left, 0); x < min_t(int, left + 32, sizeof(cg6->overlay)); x++)
			cg6->overlay[x] = (cg6->thc[THC_MASK + row] << (x - left)) >> 31 |
					  (cg6->thc[THC_IMAGE + row] << (x - left)) >> 31 << 1;
		port.overlay = cg6->overlay;
		port.overlay_count = sizeof(cg6->overlay);
	}
	stand_in_render(si, y, &port, out, width);
}

static const struct stand_in_board cgsix_stand_in = {
	.chip = "bt458",
	.config = { .seed = 6, .no_clock_stop = true },
	.timing.load_ratio = 4,
	.big_endian = true,
	.vram_offset = 0x800000,
	.vram_size = SZ_4M,
	.read = cg6_read,
	.write = cg6_write,
	.vram_read = cg6_vram_read,
	.vram_write = cg6_vram_write,
	.retrace = cg6_retrace,
	.render = cg6_render,
};

static void expect_power(struct screen *screen, enum ramdac_power power)
{
	u32 misc = to_cgsix(screen->si)->thc[THC_MISC] & ~(MISC_INTERRUPT | MISC_PENDING);

	KUNIT_EXPECT_EQ(screen->test, misc,
			MISC_TRANSFER | (power == RAMDAC_POWER_ON ? MISC_VIDEO : 0) |
			(power == RAMDAC_POWER_OFF ? 0 : MISC_SYNC));
}

static const struct property_entry usual_node[] = {
	PROPERTY_ENTRY_U32("width", 1152), PROPERTY_ENTRY_U32("height", 900), { }
};

static const struct screen_board cgsix = {
	.driver = "ramdac-cgsix",
	.node = { .name = "cgsix", .properties = usual_node },
	.expect_power = expect_power,
	.has_cursor = true,
};

/* A TurboGX that shows a picture, with junk in its engine and a cursor on the screen. */
struct screen *cgsix_power_up(struct kunit *test)
{
	struct cgsix_stand_in *cg6 = test_alloc(test, sizeof(*cg6));

	memset(cg6->fbc, 0x15, sizeof(cg6->fbc));
	memset(cg6->tec, 0x15, sizeof(cg6->tec));
	memset(&cg6->thc[THC_MASK], 0xff, 64 * sizeof(u32));
	for (unsigned int reg = THC_TIMING; reg < THC_MISC; reg++)
		cg6->thc[reg] = reg * 0x10003;
	cg6->thc[THC_MISC] = MISC_RUNNING;
	cg6->fhc = FHC_REVISION(11);
	cg6->pitch = 1152;

	stand_in_init_in_slot(test, &cg6->si, &cgsix_stand_in);
	return screen_create(test, &cgsix, &cg6->si);
}

void cgsix_poke(struct cgsix_stand_in *cg6, u32 offset, u32 value)
{
	guard(irqsave)();
	cg6->poking = true;
	cg6_write(&cg6->si, offset, 4, value);
	cg6->poking = false;
}
