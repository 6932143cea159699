/* SPDX-License-Identifier: GPL-2.0-only */
/* A test fixture for the chip models: a small raster and a pixel port, with no driver. */
#ifndef RAMDAC_MODEL_FIXTURE_H
#define RAMDAC_MODEL_FIXTURE_H

#include "../../drivers/models/model.h"
#include "../helpers.h"

#define FIXTURE_WIDTH	320
#define FIXTURE_HFRONT	40
#define FIXTURE_HSYNC	40
#define FIXTURE_HBACK	80
#define FIXTURE_HEIGHT	100
#define FIXTURE_VFRONT	2
#define FIXTURE_VSYNC	3
#define FIXTURE_VBACK	36
#define FIXTURE_KHZ		20000

/**
 * struct fixture - a model and what surrounds it; freed with the test
 * @test: the running case
 * @model: under test
 * @timing: starts as the FIXTURE_* raster at 4:1; call fixture_retime() after a change
 * @pixels: each chip's port bytes, the same on every line
 * @overlay: the overlay inputs, likewise
 * @line: what fixture_render() last gave
 * @fetches: lines that the model has pulled
 * @last_fetched: which line it pulled last
 */
struct fixture {
	struct kunit *test;
	struct ramdac_model *model;
	struct ramdac_model_timing timing;
	u8 pixels[RAMDAC_MODEL_GUNS][4 * FIXTURE_WIDTH + 16];
	u8 overlay[FIXTURE_WIDTH + 16];
	u32 line[FIXTURE_WIDTH];
	unsigned int fetches;
	unsigned int last_fetched;
};

struct fixture *fixture_create(struct kunit *test, const char *name,
			       const struct ramdac_model_config *config);
void fixture_retime(struct fixture *f);
void fixture_port(struct fixture *f, struct ramdac_model_port *port);
const u32 *fixture_render(struct fixture *f, unsigned int y);
void fixture_frames(struct fixture *f, unsigned int count);

/* Cycles that select every chip. */
void fixture_write(struct fixture *f, unsigned int select, u8 value);
u8 fixture_read(struct fixture *f, unsigned int select);
void fixture_write_color(struct fixture *f, unsigned int select, u32 color);
u32 fixture_read_color(struct fixture *f, unsigned int select);

/* Declares KUNIT_CASE_PARAM() parameters from an array of names; fixture_param() gives the name. */
#define FIXTURE_PARAMS(set, names)	KUNIT_ARRAY_PARAM(set, names, fixture_describe)
void fixture_describe(const char * const *name, char *description);
const char *fixture_param(struct kunit *test);
bool fixture_param_is(struct kunit *test, const char *prefix);
u32 fixture_peek(struct fixture *f, enum ramdac_model_space space, unsigned int index);

/* A color for each index, with no two guns or indices alike. */
static inline u32 fixture_color(u8 index)
{
	return index << 16 | (u8)(index * 3 + 1) << 8 | (u8)~index;
}

/*
 * Judges the state and empties the log. Returns what it held: the ids, separated
 * by blanks, with "(w)" after each warning.
 */
const char *fixture_take_log(struct fixture *f);

#define FIXTURE_EXPECT_LOG(f, ids)	KUNIT_EXPECT_STREQ(test, fixture_take_log(f), ids)
#define FIXTURE_EXPECT_CLEAN(f)		FIXTURE_EXPECT_LOG(f, "")

#endif /* RAMDAC_MODEL_FIXTURE_H */
