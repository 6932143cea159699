/* SPDX-License-Identifier: GPL-2.0-only */
/* Raw bus sequences for the Bt459 and Bt468 models, with the datasheets' own numbers. */
#ifndef RAMDAC_BT459_FIXTURE_H
#define RAMDAC_BT459_FIXTURE_H

#include "fixture.h"

enum { ADDRESS_LOW, ADDRESS_HIGH, CONTROL, PALETTE };

enum {
	OVERLAY_COLORS = 0x100,
	CURSOR_COLOR1 = 0x181,
	ID = 0x200, COMMAND0, COMMAND1, COMMAND2, READ_MASK,
	BLINK_MASK = 0x206,
	OVERLAY_READ_MASK = 0x208, OVERLAY_BLINK_MASK, INTERLEAVE, TEST, SIGNATURE,
	REVISION = 0x220,
	CURSOR_COMMAND = 0x300,
	CURSOR_POSITION = 0x301,
	WINDOW_POSITION = 0x305,
	WINDOW_SIZE = 0x309,
	CURSOR_RAM = 0x400,
};

/* The datasheets' H and V for the fixture's raster. */
#define FIXTURE_H	(FIXTURE_HSYNC + FIXTURE_HBACK)
#define FIXTURE_V(f)	(FIXTURE_VFRONT + FIXTURE_VSYNC + FIXTURE_VBACK - 1 - bt459_is_bt468(f))

/* What bt459_start() loads. */
#define OVERLAY_COLOR(n)	(0x010100 + (n))
#define CURSOR_COLOR(n)		(0x020200 + (n))

extern const char * const bt459_singles[2];

bool bt459_is_bt468(struct fixture *f);
void bt459_address(struct fixture *f, u16 address);
/* Writes chip by chip; reads the first chip. */
void bt459_set(struct fixture *f, u16 address, u8 value);
u8 bt459_get(struct fixture *f, u16 address);
void bt459_set_pair(struct fixture *f, u16 address, u16 x, u16 y);

/* Writes every control register but @skipped. */
void bt459_set_up(struct fixture *f, u16 skipped);
/* A model on a raster that suits it, not yet written to. */
struct fixture *bt459_create(struct kunit *test, const char *name,
			     const struct ramdac_model_config *config);
/* The same, set up and reset, with colors, empty cursor RAM and a full-screen window. */
struct fixture *bt459_start(struct kunit *test, const char *name,
			    const struct ramdac_model_config *config);
/* Changes a Bt459's multiplexing, with the board's, and resets it. */
void bt459_set_mux(struct fixture *f, unsigned int mux);
/* Puts the cursor's center at a pixel of the screen, from the next retrace. */
void bt459_move(struct fixture *f, int x, int y);

#endif /* RAMDAC_BT459_FIXTURE_H */
