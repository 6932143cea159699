/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A trial: the core and a back end on an emulated board with a manual
 * clock. What is asked of the DAC through the trial goes to the reference too.
 */
#ifndef RAMDAC_TEST_TRIAL_H
#define RAMDAC_TEST_TRIAL_H

#include <kunit/test.h>
#include <linux/prandom.h>

#include <ramdac/compat.h>

#include "../../drivers/emu/emu.h"
#include "reference.h"

/* The width suits 4:1, 5:1 and 8:1 at any depth. A line takes 16 us. */
#define TRIAL_WIDTH		160
#define TRIAL_HEIGHT		72
#define TRIAL_CLOCK_HZ		20000000
#define TRIAL_HTOTAL		320
#define TRIAL_BLANK_LINES	60

/* A design is a chip's name and any emulated board settings. Each in a list ends with ';'. */
#define BT458_FAMILY	"bt451;bt457;bt457x3;bt458;"
#define BT459_KINDS	"bt459;bt459x3;"
#define BT459_FAMILY	BT459_KINDS "bt468;bt468x3;"
#define BLINKING_CHIPS	"bt445;" BT458_FAMILY BT459_FAMILY
#define EVERY_CHIP	BLINKING_CHIPS "bt481a;"
/* The wirings that change how a chip is spoken to. */
#define EVERY_BUS	EVERY_CHIP "bt457x3 gang=24bit;bt458 packed=1;bt459 revision=A;" \
			"bt481a no_rs2=1;bt481a six_bit=1;"

/* Defines NAME_designs, for KUNIT_CASE_PARAM(). */
#define TRIAL_DESIGNS(name, list)								\
static const void *name##_designs(RAMDAC_KUNIT_TEST_ARG const void *prev, char *description)	\
{												\
	return trial_next_design(list, prev, description);					\
}

struct trial {
	struct kunit *test;
	struct ramdac_emu_config config;
	struct ramdac_emu *emu;
	struct ramdac_board *board;
	struct ramdac_board_ops ops;
	struct ramdac *dac;
	struct videomode timing;	/* for the next mode set */
	struct ramdac_setup setup;
	struct reference ref;
	struct rnd_state random;
	bool rules_waived;		/* the hardware is at fault, so rules may be broken */
	char text[1024];
};

const void *trial_next_design(const char *list, const char *prev, char *description);
const void *trial_every_chip(RAMDAC_KUNIT_TEST_ARG const void *prev, char *description);
const void *trial_every_bus(RAMDAC_KUNIT_TEST_ARG const void *prev, char *description);

/* The hardware alone; it is freed, and its log checked, when the case ends. */
struct trial *trial_build(struct kunit *test, const char *design);
/* A copy of the board's ops, which it uses from now on. */
struct ramdac_board_ops *trial_own_ops(struct trial *t);
void trial_plug(struct trial *t);
/* Random VRAM and colors, and an 8-bit mode. */
void trial_light(struct trial *t);
/* All three. */
struct trial *trial_open(struct kunit *test, const char *design);
/* For a case that goes through many. */
void trial_close(struct trial *t);

u32 trial_random(struct trial *t, u32 limit);
void trial_fill_overlay(struct trial *t);

struct ramdac_mode trial_mode(const struct trial *t, struct ramdac_format format,
			      enum ramdac_lookup lookup);
void trial_set_mode(struct trial *t, struct ramdac_format format, enum ramdac_lookup lookup);
void trial_set_indexed(struct trial *t, unsigned int bpp);
void trial_set_view(struct trial *t, u32 x, u32 y, u32 zoom);
void trial_set_power(struct trial *t, enum ramdac_power power);
/* These send what the reference holds. */
void trial_send_colors(struct trial *t, enum ramdac_ram ram, unsigned int first,
		       unsigned int count);
void trial_send_controls(struct trial *t);
void trial_send_cursor_image(struct trial *t);
/* Each entry changes, in the bits that every chip keeps. */
void trial_change_color(struct trial *t, enum ramdac_ram ram, unsigned int entry);
void trial_change_colors(struct trial *t, enum ramdac_ram ram, unsigned int first,
			 unsigned int count);
/* Random slots in a square of @size, with the colors unchanged. */
void trial_draw_cursor(struct trial *t, unsigned int size);
void trial_set_cursor(struct trial *t, int x, int y, bool visible);
/* Overlay, a cursor if there is one, and a read mask. */
void trial_busy_scene(struct trial *t);

/* Lets pending changes go out, and a retrace latch them. */
void trial_settle(struct trial *t);
struct ramdac_emu_status trial_status(struct trial *t);
u64 trial_cycles(struct trial *t);
void trial_send_conditions(struct trial *t);

/* These say what is wrong in @t->text. */
bool trial_frame_matches(struct trial *t, const struct ramdac_emu_frame *frame);
bool trial_picture_matches(struct trial *t);
bool trial_keeps_rules(struct trial *t);

/* Settles, then expects the reference's picture and no broken rule. */
#define TRIAL_EXPECT(t) trial_expect(t, __FILE__, __LINE__)
void trial_expect(struct trial *t, const char *file, int line);

/* The DAC's device in /sys/class/ramdac. */
struct device *trial_class_device(struct trial *t);
/* A debugfs file of the DAC, good until the case ends. */
const char *trial_read_debugfs(struct trial *t, const char *name);

#endif
