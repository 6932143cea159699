/* SPDX-License-Identifier: GPL-2.0-only */
/* A test rig for the chip models: a small raster and a pixel port, with no driver. */
#ifndef RAMDAC_MODEL_RIG_H
#define RAMDAC_MODEL_RIG_H

#include <kunit/test.h>

#include "../../drivers/emu/models/model.h"

#define RIG_WIDTH	320
#define RIG_HFRONT	40
#define RIG_HSYNC	40
#define RIG_HBACK	80
#define RIG_HEIGHT	100
#define RIG_VFRONT	2
#define RIG_VSYNC	3
#define RIG_VBACK	36
#define RIG_KHZ		20000

/**
 * struct rig - a model and what surrounds it; freed with the test
 * @test: the running case
 * @model: under test
 * @timing: starts as the RIG_* raster at 4:1; call rig_retime() after a change
 * @pixels: each chip's port bytes, the same on every line
 * @overlay: the overlay inputs, likewise
 * @line: what rig_render() last gave
 * @fetches: lines that the model has pulled
 * @last_fetched: which line it pulled last
 */
struct rig {
	struct kunit *test;
	struct ramdac_model *model;
	struct ramdac_model_timing timing;
	u8 pixels[RAMDAC_MODEL_GUNS][4 * RIG_WIDTH + 16];
	u8 overlay[RIG_WIDTH + 16];
	u32 line[RIG_WIDTH];
	unsigned int fetches;
	unsigned int last_fetched;
};

struct rig *rig_create(struct kunit *test, const char *name,
		       const struct ramdac_model_config *config);
void rig_retime(struct rig *rig);
void rig_port(struct rig *rig, struct ramdac_model_port *port);
const u32 *rig_render(struct rig *rig, unsigned int y);
void rig_frames(struct rig *rig, unsigned int count);

/* Cycles that select every chip. */
void rig_write(struct rig *rig, unsigned int select, u8 value);
u8 rig_read(struct rig *rig, unsigned int select);
void rig_write_color(struct rig *rig, unsigned int select, u32 color);
u32 rig_read_color(struct rig *rig, unsigned int select);

/* Declares KUNIT_CASE_PARAM() parameters from an array of names; rig_param() gives the name. */
#define RIG_PARAMS(set, names)	KUNIT_ARRAY_PARAM(set, names, rig_describe)
void rig_describe(const char * const *name, char *description);
const char *rig_param(struct kunit *test);
bool rig_param_is(struct kunit *test, const char *prefix);
u32 rig_peek(struct rig *rig, enum ramdac_model_space space, unsigned int index);

/* A color for each index, with no two guns or indices alike. */
static inline u32 rig_color(u8 index)
{
	return index << 16 | (u8)(index * 3 + 1) << 8 | (u8)~index;
}

/*
 * Judges the state and empties the log. Returns what it held: the ids, separated
 * by blanks, with "(w)" after each warning.
 */
const char *rig_take_log(struct rig *rig);

#define RIG_EXPECT_LOG(rig, ids)	KUNIT_EXPECT_STREQ(test, rig_take_log(rig), ids)
#define RIG_EXPECT_CLEAN(rig)		RIG_EXPECT_LOG(rig, "")

#endif /* RAMDAC_MODEL_RIG_H */
