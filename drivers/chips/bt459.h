/* SPDX-License-Identifier: GPL-2.0-only */
/* The registers of the Bt459 and Bt468. Those marked so exist on the Bt459 alone. */
#ifndef RAMDAC_BT459_H
#define RAMDAC_BT459_H

#include <linux/bits.h>

#define SELECT_ADDRESS_LOW	0
#define SELECT_ADDRESS_HIGH	1
#define SELECT_CONTROL		2
#define SELECT_PALETTE		3

#define OVERLAY_COLORS		0x0100
#define CURSOR_COLORS		0x0180
#define ID			0x0200
#define COMMAND_0		0x0201
#define  CR0_MUX		GENMASK(7, 6)
#define  CR0_OVERLAY_0		BIT(5)
#define  CR0_BLINK_RATE		GENMASK(3, 2)
#define  CR0_BLOCK_MODE		GENMASK(1, 0)	/* Bt459 */
#define COMMAND_1		0x0202
#define  CR1_PAN		GENMASK(7, 5)
#define  CR1_ZOOM		GENMASK(3, 0)	/* Bt459 */
#define COMMAND_2		0x0203
#define  CR2_SYNC		BIT(7)
#define  CR2_PEDESTAL		BIT(6)
#define  CR2_CHANNEL		GENMASK(5, 4)
#define  CR2_PLL_BLANK		BIT(3)
#define  CR2_X_OVERLAY		BIT(2)		/* Bt459 */
#define  CR2_X_CURSOR		BIT(1)
#define  CR2_DATA_STROBE	BIT(0)
#define READ_MASK		0x0204
#define BLINK_MASK		0x0206
#define OVERLAY_READ_MASK	0x0208
#define OVERLAY_BLINK_MASK	0x0209
#define INTERLEAVE		0x020a		/* Bt459 */
#define  CR3_INTERLEAVE		GENMASK(7, 5)
#define  CR3_FIRST_PIXEL	GENMASK(4, 2)
#define  CR3_OVERLAY_INTERLEAVE	BIT(1)
#define  CR3_UNDERLAY		BIT(0)
#define TEST			0x020b
#define  TEST_RED		BIT(7)
#define  TEST_GREEN		BIT(6)
#define  TEST_BLUE		BIT(5)
#define  TEST_REFERENCE		BIT(4)
#define  TEST_RESULT		BIT(3)
#define  TEST_PHASE		GENMASK(2, 0)
#define SIGNATURE_RED		0x020c
#define SIGNATURE_GREEN		0x020d
#define SIGNATURE_BLUE		0x020e
#define REVISION		0x0220
#define  REVISION_LETTER	GENMASK(7, 4)
#define CURSOR_COMMAND		0x0300
#define  CR4_PLANES		GENMASK(7, 6)
#define  CR4_CROSSHAIR		GENMASK(5, 4)
#define  CR4_OR			BIT(3)
#define  CR4_THICKNESS		GENMASK(2, 1)
#define  CR4_BLINK		BIT(0)
/* Each of these is a low byte and then a high one. */
#define CURSOR_X		0x0301
#define CURSOR_Y		0x0303
#define WINDOW_X		0x0305
#define WINDOW_Y		0x0307
#define WINDOW_WIDTH		0x0309
#define WINDOW_HEIGHT		0x030b
#define  COORDINATE_MAX		0x0fff
#define  CURSOR_Y_MAX		0x0fbf		/* above this it counts as negative */
#define CURSOR_RAM		0x0400

#endif
