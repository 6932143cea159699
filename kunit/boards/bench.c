// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/resource.h>
#include <linux/console.h>
#include <linux/moduleparam.h>
#include <linux/string.h>

#include "bench.h"

static char captured[2048];
static u32 line[RAMDAC_MODEL_MAX_WIDTH];

static int unknown_parameter(char *name, char *value, const char *doing, void *arg)
{
	return -ENOENT;
}

/* As if MODULE.NAME=VALUE had been on the kernel's command line. */
void bench_set_parameter(struct kunit *test, const char *setting)
{
	char *text = kunit_kzalloc(test, strlen(setting) + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, text);
	strscpy(text, setting, strlen(setting) + 1);
	KUNIT_ASSERT_NULL(test, parse_args("test", text, __start___param,
					   __stop___param - __start___param, S16_MIN, S16_MAX,
					   NULL, unknown_parameter));
}

static void capture(struct console *console, const char *text, unsigned int count)
{
	size_t used = strlen(captured);

	strscpy(captured + used, text, min_t(size_t, count + 1, sizeof(captured) - used));
}

static void stop_capturing(void *console)
{
	unregister_console(console);
}

/* Returns text that gathers what the kernel logs from now on. */
const char *bench_capture_log(struct kunit *test)
{
	static struct console console;

	console = (struct console){ .name = "bench", .write = capture, .flags = CON_ENABLED };
	register_console(&console);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, stop_capturing, &console), 0);
	captured[0] = '\0';
	return captured;
}

u32 bench_color(const struct bench *bench, u8 index)
{
	if (bench->gray)
		return (index ^ 0x5a) * 0x010101;
	return (index ^ 0x5a) << 16 | (u8)(index * 37) << 8 | (u8)~index;
}

static struct ramdac_rgb to_rgb(u32 color)
{
	return (struct ramdac_rgb){ color >> 16, color >> 8, color };
}

static u8 vram_pattern(u32 offset)
{
	return offset + offset / 251;
}

/* Fills VRAM, as the driver describes it, and shows it at 8 bits in a listed mode. */
void bench_set_mode(struct bench *bench, unsigned int listed)
{
	struct ramdac_board *board = ramdac_board(bench->dac);
	struct ramdac_mode mode = { board->modes[listed].timing, ramdac_format_indexed(8) };
	u8 *vram = bench->si.vram + (board->vram_phys - bench->si.start -
				     bench->si.board->vram_offset);
	struct kunit *test = bench->test;

	for (unsigned int i = 0; i < RAMDAC_PALETTE_SIZE; i++) {
		struct ramdac_rgb color = to_rgb(bench_color(bench, i));

		KUNIT_ASSERT_EQ(test, ramdac_set_colors(bench->dac, RAMDAC_RAM_PALETTE, i, 1,
							&color), 0);
	}
	KUNIT_ASSERT_EQ(test, ramdac_check_mode(bench->dac, &mode, &bench->setup), 0);
	bench->view = (struct ramdac_view){
		.pitch = ramdac_pitch(bench->dac, &bench->setup, mode.timing.hactive),
		.zoom = 1,
	};
	KUNIT_ASSERT_EQ(test, ramdac_set_mode(bench->dac, &bench->setup, &bench->view), 0);

	/* The start goes through the driver's mapping, and the rest to its physical address. */
	for (u32 i = 0; i < board->vram_size; i++) {
		if (i < 256)
			iosys_map_wr(&board->vram, i, u8, vram_pattern(i));
		else
			vram[i] = vram_pattern(i);
	}
	bench_settle(bench);
}

/* Lets all that was asked for reach the screen: written in one blanking, latched at the next. */
void bench_settle(struct bench *bench)
{
	stand_in_retrace(&bench->si);
	ramdac_sync(bench->dac);
	stand_in_retrace(&bench->si);
}

static void render(struct bench *bench, unsigned int y)
{
	struct ramdac_model_port port = { };

	bench->present(bench, y, &port);
	stand_in_render(&bench->si, y, &port, line, bench->setup.mode.timing.hactive);
}

u32 bench_screen_pixel(struct bench *bench, unsigned int x, unsigned int y)
{
	render(bench, y);
	return line[x];
}

static u32 picture_pixel(const struct bench *bench, unsigned int x, unsigned int y)
{
	const struct ramdac_view *view = &bench->view;

	return bench_color(bench, vram_pattern((view->y + y) * view->pitch + view->x + x));
}

static void expect_pixel(struct bench *bench, unsigned int x, unsigned int y, u32 color)
{
	if ((line[x] ^ color) & bench->kept)
		KUNIT_FAIL_AND_ABORT(bench->test, "pixel (%u, %u) is %06x, not %06x", x, y, line[x],
				     color);
}

/* Compares the first line, the last and some between. */
void bench_expect_picture(struct bench *bench)
{
	const struct videomode *vm = &bench->setup.mode.timing;

	for (unsigned int part = 0; part <= 8; part++) {
		unsigned int y = (vm->vactive - 1) * part / 8;

		render(bench, y);
		for (unsigned int x = 0; x < vm->hactive; x++)
			expect_pixel(bench, x, y, picture_pixel(bench, x, y));
	}
}

static unsigned int cursor_slot(int x, int y)
{
	if (x < 0 || y < 0 || x > y || y >= 24)
		return 0;
	return 2 + (x + y / 2) % 2;
}

/* Shows a lopsided cursor at (@x, @y), and looks for it there. */
void bench_expect_cursor(struct bench *bench, int x, int y)
{
	static const u32 colors[] = { [2] = 0xfc2030, [3] = 0x10ec40 };
	const struct videomode *vm = &bench->setup.mode.timing;
	struct kunit *test = bench->test;
	struct ramdac_cursor_image *image = kunit_kzalloc(test, sizeof(*image), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, image);
	image->colors[2] = to_rgb(colors[2]);
	image->colors[3] = to_rgb(colors[3]);
	for (unsigned int i = 0; i < 32 * 32; i++)
		ramdac_cursor_plot(image, i % 32, i / 32, cursor_slot(i % 32, i / 32));
	KUNIT_ASSERT_EQ(test, ramdac_set_cursor_image(bench->dac, image), 0);
	KUNIT_ASSERT_EQ(test, ramdac_set_cursor(bench->dac, x, y, true), 0);
	bench_settle(bench);

	for (int row = max(y - 2, 0); row < min_t(int, y + 26, vm->vactive); row++) {
		render(bench, row);
		for (int column = 0; column < vm->hactive; column++) {
			unsigned int slot = cursor_slot(column - x, row - y);

			expect_pixel(bench, column, row,
				     slot ? colors[slot] : picture_pixel(bench, column, row));
		}
	}
}

void bench_count_vblank(void *count)
{
	++*(unsigned int *)count;
}

/* Each retrace is reported once while vblanks are wanted, and none interrupts afterwards. */
void bench_expect_vblanks(struct bench *bench)
{
	struct stand_in *si = &bench->si;
	unsigned int count = 0;

	ramdac_set_vblank_handler(bench->dac, bench_count_vblank, &count);
	ramdac_vblank_get(bench->dac);
	KUNIT_EXPECT_FALSE_MSG(bench->test, si->irq_line, "an old request was left pending");
	for (unsigned int frame = 0; frame < 3; frame++)
		stand_in_retrace(si);
	KUNIT_EXPECT_EQ(bench->test, count, 3);
	ramdac_vblank_put(bench->dac);
	ramdac_set_vblank_handler(bench->dac, NULL, NULL);

	stand_in_retrace(si);
	stand_in_retrace(si);
	KUNIT_EXPECT_TRUE(bench->test, si->irq_masked || !bench->irq_enabled);
}
