/* SPDX-License-Identifier: GPL-2.0-only */
/* A made-up card for the generic board's driver, which takes any chip on any kind of bus. */
#ifndef RAMDAC_TEST_CARD_H
#define RAMDAC_TEST_CARD_H

#include <linux/ktime.h>

#include "screen.h"

#define CARD_CONTROL		0x1000
#define CARD_VRAM		0x800000
#define CARD_VRAM_SIZE		SZ_1M
#define CARD_OVERLAY_SIZE	SZ_512K
#define CARD_OVERLAY_PITCH	800

/* The control registers have eight bits each, and lie four bytes apart. */
enum {
	CARD_COMMAND,
	CARD_STATUS,
	CARD_MODE,
	CARD_BASE_LOW,		/* bits 10:3 of the address */
	CARD_BASE_MIDDLE,	/* bits 18:11 */
	CARD_BASE_HIGH,		/* bits 22:19, and the zoom less one in 7:4 */
	CARD_PITCH_LOW,
	CARD_PITCH_HIGH,
	CARD_NR_REGISTERS
};

#define CARD_VIDEO		BIT(0)
#define CARD_SYNC		BIT(1)
#define CARD_INTERRUPT		BIT(2)
#define CARD_CLOCK_STOP		BIT(3)
#define CARD_RUN		BIT(7)

/* In CARD_STATUS. Writing the first dismisses it. */
#define CARD_PENDING		BIT(0)
#define CARD_SENSE		BIT(1)

/**
 * struct card_variant - how one card is built, and what its description must come to
 * @name: the name of its node in generic_boards.dts
 * @model: its chip's model
 * @parameters: its description as module parameters, beyond %CARD_PARAMETERS
 * @config: how the model is wired
 * @mux: pixels in a load
 * @layout: where its chip's ports lie
 * @wiring: the rest of how the chip is wired
 * @control_width: bytes in a control register, if not 4
 * @control_big_endian: they are big-endian
 * @control_write_only: only the status can be read
 */
struct card_variant {
	const char *name;
	const char *model;
	const char *parameters;
	struct ramdac_model_config config;
	u8 mux;
	struct ramdac_io_layout layout;
	struct ramdac_wiring wiring;
	u8 control_width;
	bool control_big_endian;
	bool control_write_only;
};

struct card {
	struct stand_in si;
	struct stand_in_board board;
	struct screen_board description;
	const struct card_variant *variant;
	u8 registers[CARD_NR_REGISTERS];
	bool shows_sense;
	bool write_posted;
	bool unclocked;
	bool in_reset;
	unsigned int clock_stops;
	unsigned int format_writes;
	ktime_t last_access;

	/* What describes it: a node of generic_boards.dts, or else two runs of parameters. */
	const char *node;
	const char *parameters[2];
};

#define CARD_PARAMETERS \
	"dac=0x50000000:0x400 vram=0x50800000:1M control=0x50001000:32 " \
	"init_sequence=0:0x80:0x80 clock_stop_sequence=0:8:8:2,0:0:8 " \
	"blank_sequence=0:0:1 unblank_sequence=0:1:1 " \
	"sync_off_sequence=0:0:2 sync_on_sequence=0:2:2 " \
	"vblank_on_sequence=0:4:4 vblank_off_sequence=0:0:4 " \
	"vblank_ack_sequence=4:1 vblank_status=4:1:1 " \
	"base_field=0xc:3:0xff,0x10:11:0xff,0x14:19:0xf pitch_field=0x18:0:0xff,0x1c:8:0x3f " \
	"zoom_field=0x14:0:0xf0 " \
	"mode0=27720000,640/40/80/120,480/10/2/33 mode0_sequence=8:1:0xff " \
	"mode1=40000000,800/40/120/120,600/1/4/23,+hsync,+vsync,8bpp,16bpp " \
	"mode1_sequence=8:2:0xff:100"

#define CARD_OVERLAY	"overlay=0x50900000:512K overlay_pitch=800 "

extern const unsigned long __dtb_generic_boards_begin[];

static inline struct card *to_card(struct stand_in *si)
{
	return container_of(si, struct card, si);
}

struct screen *card_power_up(struct kunit *test, const struct card_variant *variant);
void card_use_parameters(struct screen *screen, const char *common, const char *parameters);
void card_use_node(struct screen *screen, const char *name);
void card_expect_power(struct screen *screen, enum ramdac_power power);
void card_write(struct stand_in *si, u32 offset, int size, u64 value);
struct device_node *card_tree(void);

#endif
