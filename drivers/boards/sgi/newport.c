// SPDX-License-Identifier: GPL-2.0-only
/*
 * SGI Newport (XL8 and XL24). Pixels pass from VRAM through the XMAP9s, which choose the format,
 * and the CMAPs, which hold the palette, to a Bt445 whose table is a gamma ramp. The VC2 makes
 * the timing and the cursor.
 */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/interrupt.h>
#include <linux/module.h>

#include <ramdac/version.h>

#include "newport.h"

/* The first CMAP's revision register, and the second's. */
#define BOARD_REVISION		GENMASK(6, 4)
#define BOARD_HAS_8_PLANES	BIT(7)
#define BOARD_MONITOR		GENMASK(7, 4)

#define XMAP_MODES		32
#define  MODE_BYPASS_GAMMA	BIT(2)
#define  MODE_INDEXED		(0x400 | MODE_BYPASS_GAMMA)	/* 8 bits, from CMAP entry 0 */
#define  MODE_TRUE_COLOR	0xf00				/* 24 bits, through this: */
/* The queue for those entries may drain only in blanking, so allow a frame for each. */
#define XMAP_TIMEOUT		HZ
#define CMAP_RGB_MAP		0x1f00
#define CMAP_CURSOR_STEP	32

#define CURSOR_SIZE		32
#define CURSOR_COLORS		3
#define CURSOR_TOP		31

/* An estimate: a look at the status, and a write. */
#define BT445_CYCLE_NS		600

static void change_control(struct newport *np, u16 mask, bool set)
{
	u16 control = set ? np->control | mask : np->control & ~mask;

	if (control != np->control)
		newport_vc2_write(np, VC2_CONTROL, control);
	np->control = control;
}

static void newport_set_color(struct ramdac_board *board, unsigned int entry, u32 color)
{
	struct newport *np = to_newport(board);

	guard(spinlock_irqsave)(&np->bus_lock);

	newport_cmap_write(np, entry, color);
}

static void newport_color_cursor(struct ramdac_board *board, unsigned int slot, u32 color)
{
	newport_set_color(board, to_newport(board)->cursor_base * CMAP_CURSOR_STEP + slot, color);
}

static void newport_load_cursor(struct ramdac_board *board, const struct ramdac_cursor_image *image)
{
	struct newport *np = to_newport(board);

	guard(spinlock_irqsave)(&np->bus_lock);

	newport_vc2_write(np, VC2_RAM_ADDRESS, np->cursor_shape);
	for (unsigned int plane = 0; plane < 2; plane++) {
		for (unsigned int y = 0; y < CURSOR_SIZE; y++) {
			u32 row = 0;

			for (unsigned int x = 0; x < CURSOR_SIZE; x++)
				row = row << 1 | (ramdac_cursor_pixel(image, x, y) >> plane & 1);
			newport_vc2_write_ram(np, upper_16_bits(row));
			newport_vc2_write_ram(np, lower_16_bits(row));
		}
	}
}

static void newport_move_cursor(struct ramdac_board *board, int x, int y, bool visible)
{
	struct newport *np = to_newport(board);

	guard(spinlock_irqsave)(&np->bus_lock);

	x += np->cursor_offset;
	y += CURSOR_TOP;
	/* On early boards the position ends before the cursor has left the screen. */
	visible &= x >= 0;

	/* The VC2 takes a new x over only when y is written. */
	if (visible && (x != np->cursor_x || y != np->cursor_y)) {
		if (x != np->cursor_x)
			newport_vc2_write(np, VC2_CURSOR_X, x);
		newport_vc2_write(np, VC2_CURSOR_Y, y);
		np->cursor_x = x;
		np->cursor_y = y;
	}
	change_control(np, CONTROL_CURSOR, visible);
}

static bool try_to_write_mode(struct newport *np, u8 entry, u32 mode)
{
	guard(spinlock_irqsave)(&np->bus_lock);

	return newport_xmap_write_mode(np, entry, mode);
}

/* With every entry alike, it does not matter which the display IDs choose. */
static void set_format(struct newport *np, u32 mode)
{
	unsigned long deadline = jiffies + XMAP_TIMEOUT;

	for (unsigned int entry = 0; entry < XMAP_MODES; entry++) {
		while (!try_to_write_mode(np, entry, mode)) {
			if (time_after(jiffies, deadline)) {
				dev_err(np->board.dev,
					"the XMAP9s take no mode from entry %u on; colors will be wrong\n",
					entry);
				return;
			}
			fsleep(USEC_PER_MSEC);
		}
	}
}

/* The timing is firmware's, so only the depth changes. */
static void newport_set_mode(struct ramdac_board *board, const struct ramdac_setup *setup)
{
	unsigned int bpp = setup->mode.format.bpp;
	struct newport *np = to_newport(board);

	scoped_guard(spinlock_irqsave, &np->bus_lock) {
		np->bus_mode = 0;
		np->cursor_x = -1;
		np->cursor_y = -1;
		np->control &= ~(CONTROL_CURSOR | CONTROL_CROSSHAIR | CONTROL_BIG_CURSOR);
		np->control |= CONTROL_CURSOR_LOGIC;
		newport_vc2_write(np, VC2_CONTROL, np->control);

		for (unsigned int half = 0; half < NEWPORT_HALVES; half++) {
			u8 config = np->firmware.config[half] & ~(CONFIG_POPUP | CONFIG_8_PLANES);

			newport_xmap_write(np, half, XMAP_CONFIG,
					   config | (np->true_color ? 0 : CONFIG_8_PLANES));
			newport_xmap_write(np, half, XMAP_CURSOR_BASE, np->cursor_base);
		}
	}

	for (unsigned int level = 0; bpp > 8 && level < RAMDAC_PALETTE_SIZE; level++)
		newport_set_color(board, CMAP_RGB_MAP + level, level * 0x010101);
	set_format(np, bpp > 8 ? MODE_TRUE_COLOR : MODE_INDEXED);
	newport_engine_reset(np, bpp);
}

/* Sync runs on, since no driver has ever stopped it. */
static void newport_set_power(struct ramdac_board *board, enum ramdac_power power)
{
	struct newport *np = to_newport(board);

	guard(spinlock_irqsave)(&np->bus_lock);

	change_control(np, CONTROL_PICTURE, power == RAMDAC_POWER_ON);
}

static void newport_enable_vblank(struct ramdac_board *board, bool enable)
{
	struct newport *np = to_newport(board);

	guard(spinlock_irqsave)(&np->bus_lock);

	/* An old request would fire at once, and not in blanking. */
	if (enable)
		rex3_read(np, REX3_STATUS);
	change_control(np, CONTROL_INTERRUPT, enable);
}

static irqreturn_t newport_interrupt(int irq, void *data)
{
	struct newport *np = data;

	if (!(rex3_read(np, REX3_STATUS) & STATUS_VBLANK))
		return IRQ_NONE;
	if (READ_ONCE(np->control) & CONTROL_INTERRUPT)
		ramdac_handle_vblank(np->dac);
	return IRQ_HANDLED;
}

static const struct ramdac_board_ops newport_ops = {
	.set_mode = newport_set_mode,
	.set_power = newport_set_power,
	.enable_vblank = newport_enable_vblank,
	.load_cursor = newport_load_cursor,
	.move_cursor = newport_move_cursor,
	.write_vram = newport_write_vram,
	.set_color = newport_set_color,
	.color_cursor = newport_color_cursor,
};

/* Returns the monitor's ID. */
static unsigned int read_firmware(struct newport *np)
{
	struct newport_firmware *firmware = &np->firmware;
	unsigned int first;
	u8 identity;

	firmware->draw_mode = newport_engine_draw_mode(np);

	guard(spinlock_irqsave)(&np->bus_lock);

	identity = newport_cmap_revision(np, 0);
	np->revision = FIELD_GET(BOARD_REVISION, identity);
	np->true_color = np->revision < 2 || !(identity & BOARD_HAS_8_PLANES);

	firmware->control = newport_vc2_read(np, VC2_CONTROL);
	for (unsigned int half = 0; half < NEWPORT_HALVES; half++) {
		firmware->config[half] = newport_xmap_read(np, half, XMAP_CONFIG);
		firmware->cursor_base[half] = newport_xmap_read(np, half, XMAP_CURSOR_BASE);
	}
	np->control = firmware->control;
	np->cursor_shape = newport_vc2_read(np, VC2_CURSOR_SHAPE);

	/* The cursor's colors stay where they are, unless the palette or the map is there. */
	first = firmware->cursor_base[0] * CMAP_CURSOR_STEP;
	if (first < RAMDAC_PALETTE_SIZE || first >= CMAP_RGB_MAP)
		first = RAMDAC_PALETTE_SIZE;
	np->cursor_base = first / CMAP_CURSOR_STEP;

	return FIELD_GET(BOARD_MONITOR, newport_cmap_revision(np, 1));
}

/* Sets all that newport_con expects of firmware. Its cursor is white. */
static void give_back(void *data)
{
	struct newport *np = data;
	const struct newport_firmware *firmware = &np->firmware;
	unsigned int colors = firmware->cursor_base[0] * CMAP_CURSOR_STEP;

	newport_engine_give_back(np);
	set_format(np, MODE_INDEXED);

	guard(spinlock_irqsave)(&np->bus_lock);

	for (unsigned int half = 0; half < NEWPORT_HALVES; half++) {
		newport_xmap_write(np, half, XMAP_CONFIG, firmware->config[half]);
		newport_xmap_write(np, half, XMAP_CURSOR_BASE, firmware->cursor_base[half]);
	}
	for (int slot = 1; colors >= RAMDAC_PALETTE_SIZE && slot <= CURSOR_COLORS; slot++)
		newport_cmap_write(np, colors + slot, 0xffffff);
	newport_vc2_write(np, VC2_CONTROL, (firmware->control | CONTROL_PICTURE) &
					   ~(CONTROL_CURSOR | CONTROL_INTERRUPT));
}

static void describe(struct newport *np)
{
	const struct videomode *timing = &np->mode.timing;
	struct ramdac_board *board = &np->board;

	board->name = "SGI Newport";
	board->ops = &np->ops;
	board->chip = &ramdac_bt445;
	board->bus = &np->bus;
	board->wiring.keep_format = true;
	board->wiring.keep_levels = true;
	board->depths = RAMDAC_DEPTH(8) | (np->true_color ? RAMDAC_DEPTH(32) : 0);
	board->vram_size = timing->hactive * timing->vactive * (np->true_color ? 4 : 1);
	board->modes = &np->mode;
	board->nr_modes = 1;
	board->cursor.size = CURSOR_SIZE;
	board->cursor.colors = CURSOR_COLORS;
	board->console = &newport_console_ops;
	/* No other driver has used the interrupt. */
	board->vblank_may_fail = true;
}

/**
 * newport_probe() - take a board over until its driver is unbound
 * @dev: its device
 * @access: the way to its REX3, which lasts as long
 * @irq: its vblank interrupt, or 0 to do without
 * @frontend: the name of the front end, or NULL
 * @cursor_dx: pixels to add to the cursor's position
 *
 * Return: the board, or an errno that has been logged.
 */
struct newport *newport_probe(struct device *dev, struct ramdac_access *access, int irq,
			      const char *frontend, int cursor_dx)
{
	struct newport *np = devm_kzalloc(dev, sizeof(*np), GFP_KERNEL);
	const char *refusal;
	int err;

	if (!np)
		return ERR_PTR(-ENOMEM);
	spin_lock_init(&np->bus_lock);
	spin_lock_init(&np->engine_lock);
	np->access = access;
	np->board.dev = dev;
	np->board.frontend = frontend;
	np->bus = (struct ramdac_bus){ &newport_bt445_ops, BT445_CYCLE_NS };
	np->pixel_bytes = 1;
	np->ops = newport_ops;
	if (!irq)
		np->ops.enable_vblank = NULL;

	err = ramdac_may_take_display(dev, frontend);
	if (err)
		return ERR_PTR(err);
	if (!newport_engine_answers(np))
		return ERR_PTR(dev_err_probe(dev, -ENODEV, "no REX3 answers\n"));
	err = newport_read_mode(np, read_firmware(np));
	if (err)
		return ERR_PTR(err);
	/* The drivers disagree. These are Xorg's figures, since it alone shows a pointer. */
	np->cursor_offset = (np->revision < 6 ? 21 : 31) + cursor_dx;
	describe(np);

	np->dac = devm_ramdac_alloc(&np->board);
	if (IS_ERR(np->dac))
		return ERR_CAST(np->dac);
	err = ramdac_check_listed(np->dac, 0, &refusal);
	if (err)
		return ERR_PTR(dev_err_probe(dev, err, "firmware's mode: %s\n", refusal));

	/* Up to here nothing has changed. */
	err = ramdac_detect(np->dac) ?: devm_add_action_or_reset(dev, give_back, np);
	if (err)
		return ERR_PTR(err);

	newport_enable_vblank(&np->board, false);
	if (irq) {
		err = devm_ramdac_request_irq(np->dac, irq, newport_interrupt, IRQF_SHARED,
					      "ramdac-newport", np);
		if (err)
			return ERR_PTR(err);
	}

	err = devm_ramdac_register(np->dac);
	return err ? ERR_PTR(err) : np;
}

MODULE_RAMDAC_FRONTENDS();
MODULE_DESCRIPTION("SGI Newport graphics");
MODULE_LICENSE("GPL");
MODULE_VERSION(RAMDAC_VERSION);
