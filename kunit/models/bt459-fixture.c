// SPDX-License-Identifier: GPL-2.0-only
/* Raw bus sequences for the Bt459 and Bt468 models. */

#include "bt459-fixture.h"

const char * const bt459_singles[] = { "bt459", "bt468" };

bool bt459_is_bt468(struct fixture *f)
{
	return fixture_peek(f, RAMDAC_MODEL_REGISTER, RAMDAC_MODEL_REG(CONTROL, ID)) == 0x4f;
}

void bt459_address(struct fixture *f, u16 address)
{
	fixture_write(f, ADDRESS_LOW, address);
	fixture_write(f, ADDRESS_HIGH, address >> 8);
}

static void write_each(struct fixture *f, u8 value)
{
	for (unsigned int chip = 0; chip < ramdac_model_chips(f->model); chip++)
		ramdac_model_write(f->model, chip, CONTROL, value);
}

void bt459_set(struct fixture *f, u16 address, u8 value)
{
	bt459_address(f, address);
	write_each(f, value);
}

u8 bt459_get(struct fixture *f, u16 address)
{
	bt459_address(f, address);
	return ramdac_model_read(f->model, 0, CONTROL);
}

void bt459_set_pair(struct fixture *f, u16 address, u16 x, u16 y)
{
	bt459_set(f, address, x);
	write_each(f, x >> 8 & 0x0f);
	write_each(f, y);
	write_each(f, y >> 8 & 0x0f);
}

void bt459_set_up(struct fixture *f, u16 skipped)
{
	u8 values[TEST - ID + 1] = { 0, bt459_is_bt468(f) ? 0x80 : 0x40, 0, 0, 0xff };

	for (u16 address = COMMAND0; address <= TEST; address++)
		if (address != skipped)
			bt459_set(f, address, values[address - ID]);
	if (skipped != CURSOR_COMMAND)
		bt459_set(f, CURSOR_COMMAND, 0);

	if (ramdac_model_chips(f->model) > 1) {
		bt459_address(f, COMMAND2);
		for (unsigned int chip = 0; chip < RAMDAC_MODEL_GUNS; chip++)
			ramdac_model_write(f->model, chip, CONTROL, (chip + 1) << 4);
	}
}

struct fixture *bt459_create(struct kunit *test, const char *name,
			     const struct ramdac_model_config *config)
{
	struct fixture *f = fixture_create(test, name, config);

	f->timing.load_ratio = bt459_is_bt468(f) ? 8 : 4;
	fixture_retime(f);
	return f;
}

struct fixture *bt459_start(struct kunit *test, const char *name,
			    const struct ramdac_model_config *config)
{
	struct fixture *f = bt459_create(test, name, config);

	bt459_set_up(f, 0);
	ramdac_model_hold_clock(f->model, 3);

	bt459_address(f, 0);
	for (unsigned int i = 0; i < 256; i++)
		fixture_write_color(f, PALETTE, fixture_color(i));
	for (unsigned int i = 0; i < 16; i++)
		fixture_write_color(f, CONTROL, OVERLAY_COLOR(i));
	bt459_address(f, CURSOR_COLOR1);
	for (unsigned int i = 1; i < 4; i++)
		fixture_write_color(f, CONTROL, CURSOR_COLOR(i));

	bt459_address(f, CURSOR_RAM);
	for (unsigned int i = 0; i < 1024; i++)
		write_each(f, 0);
	bt459_set_pair(f, CURSOR_POSITION, 0, 4031);
	bt459_set_pair(f, WINDOW_POSITION, 0, 0);
	bt459_set_pair(f, WINDOW_SIZE, 0xfff, 0xfff);
	fixture_frames(f, 1);
	return f;
}

void bt459_set_mux(struct fixture *f, unsigned int mux)
{
	f->timing.load_ratio = mux;
	fixture_retime(f);
	bt459_set(f, COMMAND0, mux == 1 ? 0x80 : mux == 4 ? 0x40 : 0xc0);
	ramdac_model_hold_clock(f->model, 3);
}

void bt459_move(struct fixture *f, int x, int y)
{
	static const u8 lead[] = { [1] = 37, [4] = 52, [5] = 57, [8] = 72 };

	bt459_set_pair(f, CURSOR_POSITION, x + FIXTURE_H - lead[f->timing.load_ratio],
		       y + FIXTURE_V(f) - 32);
}
