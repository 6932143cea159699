/* SPDX-License-Identifier: GPL-2.0-only */
/* The registers of the Bt445. Each is its register select and its address. */
#ifndef RAMDAC_BT445_H
#define RAMDAC_BT445_H

#include <linux/bits.h>

#define SELECT_ADDRESS		0
#define SELECT_PALETTE		1
#define SELECT_OVERLAY		3
#define SELECT_CURSOR_COLORS	7

#define REG(select, address)	((select) << 8 | (address))
#define REG_SELECT		GENMASK(10, 8)
#define REG_ADDRESS		GENMASK(7, 0)

#define ID			REG(2, 0x00)
#define  ID_BT445		0x3a
#define REVISION		REG(2, 0x01)
#define  REVISION_LETTER	GENMASK(7, 4)
#define READ_ENABLE		REG(2, 0x04)
#define BLINK_ENABLE		REG(2, 0x05)
#define COMMAND_0		REG(2, 0x06)
#define  CR0_PALETTE_RAM	BIT(6)
#define  CR0_BLINK_RATE		GENMASK(5, 4)
#define TEST_0			REG(2, 0x07)
#define  TEST0_DAC_INPUT	GENMASK(7, 4)
#define  TEST0_LOW_NIBBLE	BIT(3)

/* Each field of a pixel has these four registers. */
#define FIELD_RED		REG(5, 0x00)
#define FIELD_GREEN		REG(5, 0x08)
#define FIELD_BLUE		REG(5, 0x10)
#define FIELD_OVERLAY		REG(5, 0x18)
#define FIELD_CURSOR		REG(5, 0x20)
#define  MSB_POSITION		0
#define  WIDTH			1
#define  DISPLAY_ENABLE		2
#define  BLINK			3
#define OVERLAY_PLANES		GENMASK(3, 0)
#define CURSOR_PLANES		GENMASK(1, 0)

#define TEST_1			REG(6, 0x00)
#define  TEST1_RED		BIT(7)
#define  TEST1_GREEN		BIT(6)
#define  TEST1_BLUE		BIT(5)
#define  TEST1_REFERENCE	BIT(4)
#define  TEST1_RESULT		BIT(3)
#define COMMAND_1		REG(6, 0x01)
#define  CR1_SYNC		BIT(7)
#define  CR1_PEDESTAL		BIT(6)
#define  CR1_POWER_DOWN		GENMASK(4, 3)
#define   POWER_DACS_OFF	1
#define   POWER_DACS_RAM_OFF	2
#define  CR1_CONTIGUOUS		BIT(2)
#define  CR1_SIGNATURE		BIT(1)
#define  CR1_RESET_PIPELINE	BIT(0)
#define DIGITAL_OUTPUT		REG(6, 0x02)
#define  DIGITAL_888		BIT(7)
#define  DIGITAL_COLOR		BIT(5)
#define  DIGITAL_SYNCS		GENMASK(4, 2)	/* PHSYNC* and PVSYNC*; PSYNC*; PBLANK* */
#define  DIGITAL_FALLING_EDGE	BIT(1)
#define  DIGITAL_CLOCK		BIT(0)
#define  DIGITAL_PANEL		(DIGITAL_888 | DIGITAL_COLOR | DIGITAL_FALLING_EDGE | DIGITAL_CLOCK)
#define VIDCLK_CYCLE		REG(6, 0x03)
#define  VIDCLK_RATIO		GENMASK(5, 0)
#define PLL_RATE_0		REG(6, 0x05)
#define  PLL_M			GENMASK(5, 0)
#define PLL_RATE_1		REG(6, 0x06)
#define  PLL_L			GENMASK(7, 6)
#define  PLL_N			GENMASK(3, 0)
#define PLL_CONTROL		REG(6, 0x07)
#define  PLL_ENABLE		BIT(7)
#define  PLL_GAIN		GENMASK(3, 0)
#define PIXEL_LOAD		REG(6, 0x08)
#define  LOAD_MORE_SCLKS	BIT(5)
#define  LOAD_EXTRA_PULSE	BIT(4)
#define  LOAD_SCLK		BIT(3)
#define  LOAD_VIDCLK		BIT(2)
#define  LOAD_BITS		GENMASK(5, 2)
#define START_POSITION		REG(6, 0x09)
#define PIXEL_FORMAT		REG(6, 0x0a)
#define  FORMAT_LSB_FIRST	BIT(7)
#define  FORMAT_CURSOR		BIT(5)
#define  FORMAT_OVERLAY		BIT(3)
#define  FORMAT_BYPASS		GENMASK(1, 0)
#define   BYPASS_ALWAYS		1
#define   BYPASS_BY_PIXEL	2
#define  FORMAT_BITS		(FORMAT_LSB_FIRST | GENMASK(5, 3) | FORMAT_BYPASS)
#define MPX_RATE		REG(6, 0x0b)
#define  MPX_RATIO		GENMASK(5, 0)
#define SIGNATURE		REG(6, 0x0c)
#define PIXEL_DEPTH		REG(6, 0x0d)
#define BYPASS_POSITION		REG(6, 0x0e)
#define BYPASS_WIDTH		REG(6, 0x0f)

#endif
