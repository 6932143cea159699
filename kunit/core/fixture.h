/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A fixture: the core and a back end on an emulated board with a manual
 * clock. What is asked of the DAC through the fixture goes to the reference too.
 */
#ifndef RAMDAC_TEST_FIXTURE_H
#define RAMDAC_TEST_FIXTURE_H

#include <linux/prandom.h>

#include <ramdac/compat.h>

#include "../../drivers/emu/emu.h"
#include "../helpers.h"
#include "reference.h"

/* The width suits 4:1, 5:1 and 8:1 at any depth. A line takes 16 us. */
#define FIXTURE_WIDTH		160
#define FIXTURE_HEIGHT		72
#define FIXTURE_CLOCK_HZ		20000000
#define FIXTURE_HTOTAL		320
#define FIXTURE_BLANK_LINES	60

/* A design is a chip's name and any emulated board settings. Each in a list ends with ';'. */
#define BT458_FAMILY	"bt451;bt457;bt457x3;bt458;"
#define BT459_KINDS	"bt459;bt459x3;"
#define BT459_FAMILY	BT459_KINDS "bt468;bt468x3;"
#define BLINKING_CHIPS	"bt445;" BT458_FAMILY BT459_FAMILY
/* Stands for each name in the list of models. It may only come first. */
#define EVERY_CHIP	"*;"
/* The wirings that change how a chip is spoken to. */
#define EVERY_BUS	EVERY_CHIP "bt457x3 gang=24bit;bt458 packed=1;bt459 revision=A;" \
			"bt478 no_rs2=1 six_bit=1;bt481a no_rs2=1;bt481a six_bit=1;"

/* Defines NAME_designs, for KUNIT_CASE_PARAM(). */
#define FIXTURE_DESIGNS(name, list)								\
static const void *name##_designs(RAMDAC_KUNIT_TEST_ARG const void *prev, char *description)	\
{												\
	return fixture_next_design(list, prev, description);					\
}

struct fixture {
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

const void *fixture_next_design(const char *list, const char *prev, char *description);
const void *fixture_every_chip(RAMDAC_KUNIT_TEST_ARG const void *prev, char *description);
const void *fixture_every_bus(RAMDAC_KUNIT_TEST_ARG const void *prev, char *description);

/* The hardware alone; it is freed, and its log checked, when the case ends. */
struct fixture *fixture_build(struct kunit *test, const char *design);
/* A copy of the board's ops, which it uses from now on. */
struct ramdac_board_ops *fixture_own_ops(struct fixture *t);
void fixture_plug(struct fixture *t);
/* Random VRAM and colors, and an 8-bit mode. */
void fixture_light(struct fixture *t);
/* All three. */
struct fixture *fixture_open(struct kunit *test, const char *design);
/* For a case that goes through many. */
void fixture_close(struct fixture *t);

u32 fixture_random(struct fixture *t, u32 limit);
void fixture_fill_overlay(struct fixture *t);

struct ramdac_mode fixture_mode(const struct fixture *t, struct ramdac_format format,
				enum ramdac_lookup lookup);
void fixture_set_mode(struct fixture *t, struct ramdac_format format, enum ramdac_lookup lookup);
void fixture_set_indexed(struct fixture *t, unsigned int bpp);
void fixture_set_view(struct fixture *t, u32 x, u32 y, u32 zoom);
void fixture_set_power(struct fixture *t, enum ramdac_power power);
/* These send what the reference holds. */
void fixture_send_colors(struct fixture *t, enum ramdac_ram ram, unsigned int first,
			 unsigned int count);
void fixture_send_controls(struct fixture *t);
void fixture_send_cursor_image(struct fixture *t);
/* Each entry changes, in the bits that every chip keeps. */
void fixture_change_color(struct fixture *t, enum ramdac_ram ram, unsigned int entry);
void fixture_change_colors(struct fixture *t, enum ramdac_ram ram, unsigned int first,
			   unsigned int count);
/* Random slots in a square of @size, with the colors unchanged. */
void fixture_draw_cursor(struct fixture *t, unsigned int size);
void fixture_set_cursor(struct fixture *t, int x, int y, bool visible);
/* Overlay, a cursor if there is one, and a read mask. */
void fixture_busy_scene(struct fixture *t);

/* Lets pending changes go out, and a retrace latch them. */
void fixture_settle(struct fixture *t);
struct ramdac_emu_status fixture_status(struct fixture *t);
u64 fixture_cycles(struct fixture *t);
void fixture_send_conditions(struct fixture *t);

/* These say what is wrong in @t->text. */
bool fixture_frame_matches(struct fixture *t, const struct ramdac_emu_frame *frame);
bool fixture_picture_matches(struct fixture *t);
bool fixture_keeps_rules(struct fixture *t);

/* Settles, then expects the reference's picture and no broken rule. */
#define FIXTURE_EXPECT(t) fixture_expect(t, __FILE__, __LINE__)
void fixture_expect(struct fixture *t, const char *file, int line);

/* The DAC's device in /sys/class/ramdac. */
struct device *fixture_class_device(struct fixture *t);
/* A debugfs file of the DAC, good until the case ends. */
const char *fixture_read_debugfs(struct fixture *t, const char *name);

#endif
