// SPDX-License-Identifier: GPL-2.0-only
/* Raw bus sequences for the Bt459 and Bt468 models. */

#include "bt459-rig.h"

const char * const rig459_singles[] = { "bt459", "bt468" };

bool rig459_is_bt468(struct rig *rig)
{
	return rig_peek(rig, RAMDAC_MODEL_REGISTER, RAMDAC_MODEL_REG(CONTROL, ID)) == 0x4f;
}

void rig459_address(struct rig *rig, u16 address)
{
	rig_write(rig, ADDRESS_LOW, address);
	rig_write(rig, ADDRESS_HIGH, address >> 8);
}

static void write_each(struct rig *rig, u8 value)
{
	for (unsigned int chip = 0; chip < ramdac_model_chips(rig->model); chip++)
		ramdac_model_write(rig->model, chip, CONTROL, value);
}

void rig459_set(struct rig *rig, u16 address, u8 value)
{
	rig459_address(rig, address);
	write_each(rig, value);
}

u8 rig459_get(struct rig *rig, u16 address)
{
	rig459_address(rig, address);
	return ramdac_model_read(rig->model, 0, CONTROL);
}

void rig459_set_pair(struct rig *rig, u16 address, u16 x, u16 y)
{
	rig459_set(rig, address, x);
	write_each(rig, x >> 8 & 0x0f);
	write_each(rig, y);
	write_each(rig, y >> 8 & 0x0f);
}

void rig459_set_up(struct rig *rig, u16 skipped)
{
	u8 values[TEST - ID + 1] = { 0, rig459_is_bt468(rig) ? 0x80 : 0x40, 0, 0, 0xff };

	for (u16 address = COMMAND0; address <= TEST; address++)
		if (address != skipped)
			rig459_set(rig, address, values[address - ID]);
	if (skipped != CURSOR_COMMAND)
		rig459_set(rig, CURSOR_COMMAND, 0);

	if (ramdac_model_chips(rig->model) > 1) {
		rig459_address(rig, COMMAND2);
		for (unsigned int chip = 0; chip < RAMDAC_MODEL_GUNS; chip++)
			ramdac_model_write(rig->model, chip, CONTROL, (chip + 1) << 4);
	}
}

struct rig *rig459_create(struct kunit *test, const char *name,
			  const struct ramdac_model_config *config)
{
	struct rig *rig = rig_create(test, name, config);

	rig->timing.load_ratio = rig459_is_bt468(rig) ? 8 : 4;
	rig_retime(rig);
	return rig;
}

struct rig *rig459_start(struct kunit *test, const char *name,
			 const struct ramdac_model_config *config)
{
	struct rig *rig = rig459_create(test, name, config);

	rig459_set_up(rig, 0);
	ramdac_model_hold_clock(rig->model, 3);

	rig459_address(rig, 0);
	for (unsigned int i = 0; i < 256; i++)
		rig_write_color(rig, PALETTE, rig_color(i));
	for (unsigned int i = 0; i < 16; i++)
		rig_write_color(rig, CONTROL, OVERLAY_COLOR(i));
	rig459_address(rig, CURSOR_COLOR1);
	for (unsigned int i = 1; i < 4; i++)
		rig_write_color(rig, CONTROL, CURSOR_COLOR(i));

	rig459_address(rig, CURSOR_RAM);
	for (unsigned int i = 0; i < 1024; i++)
		write_each(rig, 0);
	rig459_set_pair(rig, CURSOR_POSITION, 0, 4031);
	rig459_set_pair(rig, WINDOW_POSITION, 0, 0);
	rig459_set_pair(rig, WINDOW_SIZE, 0xfff, 0xfff);
	rig_frames(rig, 1);
	return rig;
}

void rig459_set_mux(struct rig *rig, unsigned int mux)
{
	rig->timing.load_ratio = mux;
	rig_retime(rig);
	rig459_set(rig, COMMAND0, mux == 1 ? 0x80 : mux == 4 ? 0x40 : 0xc0);
	ramdac_model_hold_clock(rig->model, 3);
}

void rig459_move(struct rig *rig, int x, int y)
{
	static const u8 lead[] = { [1] = 37, [4] = 52, [5] = 57, [8] = 72 };

	rig459_set_pair(rig, CURSOR_POSITION, x + RIG_H - lead[rig->timing.load_ratio],
			y + RIG_V - 32);
}
