/* SPDX-License-Identifier: GPL-2.0-only */
/* Raw bus sequences for the Bt459 and Bt468 models, with the datasheets' own numbers. */
#ifndef RAMDAC_BT459_RIG_H
#define RAMDAC_BT459_RIG_H

#include "rig.h"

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

/* The datasheets' H and V for the rig's raster. */
#define RIG_H			(RIG_HSYNC + RIG_HBACK)
#define RIG_V			(RIG_VSYNC + RIG_VBACK - 1)

/* What rig459_start() loads. */
#define OVERLAY_COLOR(n)	(0x010100 + (n))
#define CURSOR_COLOR(n)		(0x020200 + (n))

extern const char * const rig459_singles[2];

bool rig459_is_bt468(struct rig *rig);
void rig459_address(struct rig *rig, u16 address);
/* Writes chip by chip; reads the first chip. */
void rig459_set(struct rig *rig, u16 address, u8 value);
u8 rig459_get(struct rig *rig, u16 address);
void rig459_set_pair(struct rig *rig, u16 address, u16 x, u16 y);

/* Writes every control register but @skipped. */
void rig459_set_up(struct rig *rig, u16 skipped);
/* A model on a raster that suits it, not yet written to. */
struct rig *rig459_create(struct kunit *test, const char *name,
			  const struct ramdac_model_config *config);
/* The same, set up and reset, with colors, empty cursor RAM and a full-screen window. */
struct rig *rig459_start(struct kunit *test, const char *name,
			 const struct ramdac_model_config *config);
/* Changes a Bt459's multiplexing, with the board's, and resets it. */
void rig459_set_mux(struct rig *rig, unsigned int mux);
/* Puts the cursor's center at a pixel of the screen, from the next retrace. */
void rig459_move(struct rig *rig, int x, int y);

#endif /* RAMDAC_BT459_RIG_H */
