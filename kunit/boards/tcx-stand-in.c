// SPDX-License-Identifier: GPL-2.0-only
/* A TCX or S24 at the level of its bus: the spaces, the registers and what the monitor gets. */

#include <linux/swab.h>

#include "tcx-stand-in.h"

enum { DAC_ADDRESS, DAC_PALETTE, DAC_CONTROL, DAC_OVERLAY, DAC_PORTS };

#define MISC_DRIVER	(TCX_MISC_NO_VSYNC | TCX_MISC_NO_HSYNC | TCX_MISC_VIDEO | \
			 TCX_MISC_INTERRUPT | TCX_MISC_PENDING)
#define CURSOR_SIZE	32
#define CURSOR_SIGNS	0x80008000
#define CURSOR_FAR_AWAY	0x7fff7fff	/* NetBSD hides the cursor here. */
#define CURSOR_AT_START	0x00050003

/* These are the S24's. The lengths of the last three are not known. */
static const struct stand_in_space s24_spaces[TCX_SPACES] = {
	[TCX_SPACE_BYTES] = { 0x0800000, SZ_1M },
	[TCX_SPACE_WORDS] = { 0x2000000, SZ_4M },
	[TCX_SPACE_STIPPLE] = { 0x4000000, SZ_8M },
	[TCX_SPACE_COPY] = { 0x6000000, SZ_8M },
	[TCX_SPACE_MODE_WORDS] = { 0xa000000, SZ_4M },
	[TCX_SPACE_MODE_STIPPLE] = { 0xc000000, SZ_8M },
	[TCX_SPACE_MODE_COPY] = { 0xe000000, SZ_8M },
	[TCX_SPACE_TEC] = { 0x0701000, SZ_4K },
	[TCX_SPACE_DAC] = { 0x0200000, SZ_16K },
	[TCX_SPACE_THC] = { 0x0301000, SZ_4K },
	[TCX_SPACE_ROM] = { 0, SZ_64K },
	[TCX_SPACE_DHC] = { 0x0240000, SZ_4K },
	[TCX_SPACE_ALT] = { 0x0280000, SZ_4K },
};

static bool is_view(enum tcx_space space)
{
	return space == TCX_SPACE_WORDS || space == TCX_SPACE_MODE_WORDS;
}

static bool is_engine(enum tcx_space space)
{
	return space == TCX_SPACE_STIPPLE || space == TCX_SPACE_MODE_STIPPLE ||
	       space == TCX_SPACE_COPY || space == TCX_SPACE_MODE_COPY;
}

static bool is_absent(const struct tcx_stand_in *tcx, enum tcx_space space)
{
	return !tcx->s24 && (is_view(space) || space == TCX_SPACE_MODE_STIPPLE ||
			     space == TCX_SPACE_MODE_COPY);
}

/* Returns how much of a space a driver may use, whatever length firmware gives for it. */
static u32 usable_size(const struct tcx_stand_in *tcx, enum tcx_space space)
{
	if (is_view(space))
		return 4 * tcx->board.vram_size;
	if (is_engine(space))
		return 8 * tcx->board.vram_size;
	if (space == TCX_SPACE_DAC)
		return 4 * DAC_PORTS;
	return space == TCX_SPACE_THC ? sizeof(tcx->thc) : 0;
}

/* Returns the space and makes @offset relative to it, or complains and returns TCX_SPACES. */
static enum tcx_space decode(struct tcx_stand_in *tcx, u32 *offset, int size, bool write)
{
	const char *access = write ? "write" : "read";

	for (enum tcx_space space = 0; space < TCX_SPACES; space++) {
		u32 inside = *offset - tcx->spaces[space].offset;
		const char *fault;

		if (inside >= usable_size(tcx, space))
			continue;
		if (is_absent(tcx, space)) {
			fault = "the 8-bit board lacks this space";
		} else if (is_engine(space) && (size != 8 || !write)) {
			fault = "the engine takes only 64-bit stores";
		} else if (!is_engine(space) && !is_view(space) && size != 4) {
			fault = "registers are words";
		} else if (inside % size) {
			fault = "it is not aligned";
		} else {
			*offset = inside;
			return space;
		}
		stand_in_complain(&tcx->si, "%d-byte %s at %#x: %s", size, access, *offset, fault);
		return TCX_SPACES;
	}
	stand_in_complain(&tcx->si, "%d-byte %s at %#x", size, access, *offset);
	return TCX_SPACES;
}

static u32 view_bits(enum tcx_space space)
{
	return TCX_PIXEL_COLOR | (space == TCX_SPACE_MODE_WORDS ? TCX_PIXEL_MODE : 0);
}

/* Any width is taken, because memcpy_toio() and the drawing helpers use all of them. */
static u64 read_view(struct tcx_stand_in *tcx, enum tcx_space space, u32 offset, int size)
{
	u64 value = 0;

	tcx->count.pixels++;
	for (u32 at = offset; at < offset + size; at++) {
		u32 pixel = tcx_get_pixel(tcx, at / 4) & view_bits(space);

		value = value << 8 | (u8)(pixel >> (24 - at % 4 * 8));
	}
	return value;
}

static void write_view(struct tcx_stand_in *tcx, enum tcx_space space, u32 offset, int size,
		       u64 value)
{
	u32 bits = view_bits(space);

	tcx->count.pixels++;
	if (size == 8) {
		tcx_put_pixel(tcx, offset / 4, upper_32_bits(value), bits);
		tcx_put_pixel(tcx, offset / 4 + 1, lower_32_bits(value), bits);
	} else {
		unsigned int shift = 8 * (4 - size - offset % 4);

		bits &= U32_MAX >> (32 - 8 * size) << shift;
		tcx_put_pixel(tcx, offset / 4, value << shift, bits);
	}
}

static void update_pins(struct tcx_stand_in *tcx)
{
	u32 misc = tcx->thc[TCX_THC_MISC];

	tcx->si.irq_line = (misc & TCX_MISC_INTERRUPT) && (misc & TCX_MISC_PENDING);
	ramdac_model_force_blank(tcx->si.model, !(misc & TCX_MISC_VIDEO));
}

static u32 read_thc(struct tcx_stand_in *tcx, u32 reg)
{
	if (reg == TCX_THC_MISC && tcx->reads_like_qemu)
		return tcx->misc_written | TCX_MISC_NO_VSYNC;
	if (reg == TCX_THC_MISC && tcx->hides_pending)
		return tcx->thc[reg] & ~TCX_MISC_PENDING;
	if (reg != TCX_THC_CONFIG && reg != TCX_THC_MISC && reg < TCX_THC_CURSOR)
		stand_in_complain(&tcx->si, "THC register %#x was read", reg * 4);
	return tcx->thc[reg];
}

/* Only OpenBSD's way to dismiss the interrupt is known to work, so no other does here. */
static void write_misc(struct tcx_stand_in *tcx, u32 value)
{
	bool dismissed = (value & (TCX_MISC_PENDING | TCX_MISC_INTERRUPT)) == TCX_MISC_PENDING;
	u32 old = tcx->thc[TCX_THC_MISC];

	if ((value ^ old) & ~MISC_DRIVER)
		stand_in_complain(&tcx->si, "firmware's bits %#x were changed in the THC",
				  (value ^ old) & ~MISC_DRIVER);
	tcx->misc_written = value;
	tcx->thc[TCX_THC_MISC] = (value & ~TCX_MISC_PENDING) |
				 (dismissed ? 0 : old & TCX_MISC_PENDING);
	update_pins(tcx);
}

static void write_thc(struct tcx_stand_in *tcx, u32 reg, u32 value)
{
	if (reg == TCX_THC_CURSOR && value & CURSOR_SIGNS && value != TCX_CURSOR_HIDDEN)
		stand_in_complain(&tcx->si, "the cursor's position %#x is negative", value);
	if (reg == TCX_THC_MISC)
		write_misc(tcx, value);
	else if (reg >= TCX_THC_CURSOR)
		tcx->thc[reg] = value;
	else
		stand_in_complain(&tcx->si, "THC register %#x was written", reg * 4);
}

/* On a real S24, cursor colors that were sent to the overlay port spoiled the picture. */
static void write_dac(struct tcx_stand_in *tcx, u32 port, u32 value)
{
	if (tcx->s24 && port == DAC_OVERLAY)
		stand_in_complain(&tcx->si, "the S24's overlay port was written");
	ramdac_model_write(tcx->si.model, RAMDAC_MODEL_ALL, port, value >> 24);
}

static u64 tcx_read(struct stand_in *si, u32 offset, int size)
{
	struct tcx_stand_in *tcx = to_tcx_stand_in(si);
	enum tcx_space space = decode(tcx, &offset, size, false);

	if (is_view(space))
		return read_view(tcx, space, offset, size);
	if (space == TCX_SPACE_THC)
		return read_thc(tcx, offset / 4);
	if (space != TCX_SPACE_DAC)
		return 0;
	/* The DAC drives only the top byte. */
	tcx->count.dac_reads++;
	return (u32)ramdac_model_read(tcx->si.model, RAMDAC_MODEL_ALL, offset / 4) << 24 | 0xc3c3c3;
}

static void tcx_write(struct stand_in *si, u32 offset, int size, u64 value)
{
	struct tcx_stand_in *tcx = to_tcx_stand_in(si);
	enum tcx_space space = decode(tcx, &offset, size, true);

	if (is_view(space))
		write_view(tcx, space, offset, size, value);
	else if (is_engine(space))
		tcx_stand_in_draw(tcx, space, offset / 8, value);
	else if (space == TCX_SPACE_THC)
		write_thc(tcx, offset / 4, value);
	else if (space == TCX_SPACE_DAC)
		write_dac(tcx, offset / 4, value);
}

static void tcx_vram_read(struct stand_in *si)
{
	to_tcx_stand_in(si)->count.pixels++;
}

static bool tcx_vram_write(struct stand_in *si)
{
	to_tcx_stand_in(si)->count.pixels++;
	return false;
}

void tcx_poke(struct tcx_stand_in *tcx, enum tcx_space space, u32 offset, u32 value)
{
	stand_in_write(&tcx->si, tcx->spaces[space].offset + offset, 4, value);
}

static void tcx_retrace(struct stand_in *si)
{
	struct tcx_stand_in *tcx = to_tcx_stand_in(si);

	tcx->thc[TCX_THC_MISC] |= TCX_MISC_PENDING;
	update_pins(tcx);
}

/* Where the mask is set, the image chooses between overlay colors 2 and 3. */
static void render_cursor(struct tcx_stand_in *tcx, unsigned int y)
{
	u32 left = tcx->thc[TCX_THC_CURSOR] >> 16, row = y - (u16)tcx->thc[TCX_THC_CURSOR];

	memset(tcx->overlay, 0, sizeof(tcx->overlay));
	if (!tcx->s24 || row >= CURSOR_SIZE)
		return;
	for (u32 x = 0; x < CURSOR_SIZE && left + x < sizeof(tcx->overlay); x++)
		if (tcx->thc[TCX_THC_MASK + row] & BIT(31 - x))
			tcx->overlay[left + x] = 2 | (tcx->thc[TCX_THC_IMAGE + row] << x) >> 31;
}

static void tcx_render(struct stand_in *si, unsigned int y, u32 *out, unsigned int width)
{
	struct tcx_stand_in *tcx = to_tcx_stand_in(si);
	u32 first = y * tcx->pitch;
	struct ramdac_model_port port = {
		.pixels = { si->vram + first },
		.count = tcx->pitch,
		.overlay = tcx->overlay,
		.overlay_count = sizeof(tcx->overlay),
	};

	KUNIT_ASSERT_LE(si->test, width, min_t(u32, tcx->pitch, sizeof(tcx->overlay)));
	KUNIT_ASSERT_LE(si->test, first + tcx->pitch, tcx->board.vram_size);

	guard(irqsave)();
	render_cursor(tcx, y);
	stand_in_render(si, y, &port, out, width);
	if (!tcx->s24 || !(tcx->thc[TCX_THC_MISC] & TCX_MISC_VIDEO))
		return;
	for (unsigned int x = 0; x < width; x++) {
		u32 pixel = tcx_get_pixel(tcx, first + x);

		if ((pixel & TCX_PIXEL_MODE) == TCX_PIXEL_GAMMA)
			stand_in_complain(si, "pixel %u is shown in mode 1", first + x);
		if (pixel & TCX_PIXEL_MODE && !tcx->overlay[x])
			out[x] = swab32(pixel) >> 8;
	}
}

static const struct stand_in_board tcx_bus = {
	.chip = "bt458",
	.config = { .seed = 24, .no_clock_stop = true },
	.timing.load_ratio = 4,
	.big_endian = true,
	.takes_64_bits = true,
	.vram_offset = 0x800000,
	.num_spaces = TCX_SPACES,
	.read = tcx_read,
	.write = tcx_write,
	.vram_read = tcx_vram_read,
	.vram_write = tcx_vram_write,
	.retrace = tcx_retrace,
	.render = tcx_render,
};

static void expect_power(struct screen *screen, enum ramdac_power power)
{
	u32 misc = to_tcx_stand_in(screen->si)->thc[TCX_THC_MISC];
	u32 expected = power == RAMDAC_POWER_ON ? TCX_MISC_VIDEO : 0;

	if (power == RAMDAC_POWER_STANDBY || power == RAMDAC_POWER_OFF)
		expected |= TCX_MISC_NO_HSYNC;
	if (power == RAMDAC_POWER_SUSPEND || power == RAMDAC_POWER_OFF)
		expected |= TCX_MISC_NO_VSYNC;
	KUNIT_EXPECT_EQ(screen->test, misc & ~(TCX_MISC_INTERRUPT | TCX_MISC_PENDING),
			expected | TCX_MISC_FIRMWARE);
}

/* A probe that failed has no height to go by, and need not have touched the cursor. */
static void s24_expect_firmware(struct screen *screen)
{
	struct tcx_stand_in *tcx = to_tcx_stand_in(screen->si);
	u32 cursor = tcx->thc[TCX_THC_CURSOR], not_indexed = 0;

	expect_power(screen, RAMDAC_POWER_ON);
	if (cursor != CURSOR_AT_START || screen->height)
		KUNIT_EXPECT_TRUE(screen->test,
				  cursor == TCX_CURSOR_HIDDEN || cursor == CURSOR_FAR_AWAY);
	for (u32 number = 0; number < tcx->pitch * screen->height; number++)
		not_indexed += !!(tcx->upper[number] & TCX_PIXEL_MODE);
	KUNIT_EXPECT_EQ(screen->test, not_indexed, 0);
}

#define NODE(width, height, mib, ...) {							\
	PROPERTY_ENTRY_U32("width", width), PROPERTY_ENTRY_U32("height", height),	\
	PROPERTY_ENTRY_U32("vram", mib), PROPERTY_ENTRY_U32("stipple-align", 5),	\
	PROPERTY_ENTRY_U32("blit-width", 5), __VA_ARGS__, { }				\
}

static const struct property_entry tcx_node[] =
	NODE(1152, 900, 1, PROPERTY_ENTRY_BOOL("tcx-8-bit"), PROPERTY_ENTRY_BOOL("stip-rop"));
static const struct property_entry tcx_2mib_node[] =
	NODE(1280, 1024, 2, PROPERTY_ENTRY_BOOL("tcx-8-bit"), PROPERTY_ENTRY_BOOL("stip-rop"));
static const struct property_entry s24_node[] =
	NODE(1152, 900, 1, PROPERTY_ENTRY_BOOL("hw-cursor"));

static const struct screen_board tcx_board = {
	.driver = "ramdac-tcx",
	.node = { .name = "SUNW,tcx", .properties = tcx_node },
	.expect_power = expect_power,
};

static const struct screen_board s24_board = {
	.driver = "ramdac-tcx",
	.node = { .name = "SUNW,tcx", .properties = s24_node },
	.expect_power = expect_power,
	.expect_firmware = s24_expect_firmware,
	.depths = { 32 },
	.fbdev_only_depths = true,
	.has_cursor = true,
	.fixed_cursor_colors = true,
};

static void set_8_bit_spaces(struct tcx_stand_in *tcx)
{
	for (enum tcx_space space = 0; space < TCX_SPACES; space++) {
		if (is_absent(tcx, space))
			tcx->spaces[space].size = 1;
		else if (is_engine(space))
			tcx->spaces[space].size = usable_size(tcx, space);
	}
	tcx->spaces[TCX_SPACE_BYTES].size = tcx->board.vram_size;
	tcx->spaces[TCX_SPACE_DAC].size = 4;
	tcx->spaces[TCX_SPACE_THC] = (struct stand_in_space){ 0x300000, 0x81c };
}

static struct screen *power_up(struct kunit *test, bool s24, u32 vram_size, u32 pitch)
{
	struct tcx_stand_in *tcx = test_alloc(test, sizeof(*tcx));

	tcx->s24 = s24;
	tcx->pitch = pitch;
	tcx->longest_copy = 32;
	tcx->board = tcx_bus;
	tcx->board.vram_size = vram_size;
	tcx->board.spaces = tcx->spaces;
	memcpy(tcx->spaces, s24_spaces, sizeof(tcx->spaces));

	tcx->misc_written = TCX_MISC_FIRMWARE | TCX_MISC_VIDEO;
	tcx->thc[TCX_THC_MISC] = tcx->misc_written;
	tcx->thc[TCX_THC_CURSOR] = CURSOR_AT_START;
	memset32(&tcx->thc[TCX_THC_MASK], U32_MAX, 2 * CURSOR_SIZE);

	if (s24) {
		tcx->upper = test_alloc(test, vram_size * sizeof(*tcx->upper));
		memset32(tcx->upper, 0x5ac300, vram_size);
	} else {
		set_8_bit_spaces(tcx);
	}
	stand_in_init_in_slot(test, &tcx->si, &tcx->board);
	return screen_create(test, s24 ? &s24_board : &tcx_board, &tcx->si);
}

struct screen *tcx_power_up(struct kunit *test)
{
	return power_up(test, false, SZ_1M, 1152);
}

struct screen *tcx_2mib_power_up(struct kunit *test)
{
	struct screen *screen = power_up(test, false, SZ_2M, 1280);

	screen->node.properties = tcx_2mib_node;
	return screen;
}

struct screen *s24_power_up(struct kunit *test)
{
	struct screen *screen = power_up(test, true, SZ_1M, 1152);
	struct ramdac_model *model = screen->si->model;

	/* Firmware sets the cursor's colors, by a way that no driver knows. */
	ramdac_model_write(model, RAMDAC_MODEL_ALL, DAC_ADDRESS, 2);
	for (unsigned int slot = 2; slot <= 3; slot++)
		for (int shift = 16; shift >= 0; shift -= 8)
			ramdac_model_write(model, RAMDAC_MODEL_ALL, DAC_OVERLAY,
					   screen_color(screen, slot) >> shift);
	return screen;
}
