// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Chip models: saving the state as bytes, and loading it.
 *
 * The bytes are MAGIC, STATE_VERSION, the part's name padded with zeros, the
 * framework's fields, each chip's fields, and a CRC-32 of all that. A number is
 * big-endian, in as many bytes as its field's greatest value takes, so nothing
 * depends on how the host lays out a structure.
 */

#include <linux/err.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "model-private.h"

#define MAGIC		"RAMDACst"
#define MAGIC_SIZE	(sizeof(MAGIC) - 1)
#define STATE_VERSION	1
#define VERSION_SIZE	2
#define NAME_SIZE	16
#define HEADER_SIZE	(MAGIC_SIZE + VERSION_SIZE + NAME_SIZE)
#define CRC_SIZE	4

#define STATE(member, max)	MODEL_FIELD(struct model_state, member, max)

static const struct model_field state_fields[] = {
	STATE(config.grade_khz, U32_MAX),
	STATE(config.revision, U8_MAX),
	STATE(config.seed, U32_MAX),
	STATE(config.bus24, true),
	STATE(config.no_clock_stop, true),
	STATE(config.fixed_pipeline, true),
	STATE(config.no_sync, true),
	STATE(config.no_rs2, true),
	STATE(config.six_bit, true),
	STATE(config.setup, true),
	STATE(config.truecolor, true),
	STATE(config.bus_gap_ns, U32_MAX),
	STATE(config.crystal_hz, U32_MAX),
	STATE(config.straps, U8_MAX),
	STATE(config.no_mux4, true),
	STATE(config.no_clock_input, true),
	STATE(config.late_data, true),
	STATE(config.load_clock, RAMDAC_MODEL_LOAD_EXTERNAL),
	STATE(config.ring_signature, true),
	STATE(config.dark_in_blanking, true),
	STATE(config.mid_stream, true),
	STATE(timing.pixel_khz, U32_MAX),
	STATE(timing.input_khz, U32_MAX),
	STATE(timing.load_ratio, U32_MAX),
	STATE(timing.hactive, U32_MAX),
	STATE(timing.hfront, U32_MAX),
	STATE(timing.hsync, U32_MAX),
	STATE(timing.hback, U32_MAX),
	STATE(timing.vactive, U32_MAX),
	STATE(timing.vfront, U32_MAX),
	STATE(timing.vsync, U32_MAX),
	STATE(timing.vback, U32_MAX),
	STATE(timing.cursor_dx, U32_MAX),
	STATE(timing.cursor_dy, U32_MAX),
	STATE(timing.interlaced, true),
	STATE(timing.untimed, true),
	STATE(faults.stuck_entry, U8_MAX),
	STATE(faults.stuck_low, U32_MAX),
	STATE(faults.stuck_high, U32_MAX),
	STATE(faults.dead_dacs, U8_MAX),
	STATE(faults.port_byte, U8_MAX),
	STATE(faults.port_low, U8_MAX),
	STATE(no_monitor, true),
	STATE(beam.ns, U64_MAX),
	STATE(beam.x, U32_MAX),
	STATE(beam.y, U32_MAX),
	STATE(beam.lines, U64_MAX),
	STATE(beam.timed, true),
	STATE(beam.bus_timed, true),
	STATE(beam.uncertainty_ns, U64_MAX),
	STATE(beam.blanked, true),
	STATE(beam.clock_stopped, true),
	STATE(position, U32_MAX),
	STATE(fraction, U32_MAX),
	STATE(stopped_ns, U64_MAX),
	STATE(random, U32_MAX),
	STATE(written, true),
	{}
};

static const struct model_field color_fields[] = {
	MODEL_ARRAY(struct model_chip, palette, u32, MODEL_MAX_COLOR),
	MODEL_ARRAY(struct model_chip, overlay, u32, MODEL_MAX_COLOR),
	MODEL_ARRAY(struct model_chip, cursor_color, u32, MODEL_MAX_COLOR),
	{}
};

static u32 shift_crc(u32 crc, unsigned int bits)
{
	while (bits--)
		crc = crc >> 1 ^ (crc & 1) * 0xedb88320;
	return crc;
}

/* The kernel's own crc32() is optional there, and the library does not have it. */
u32 model_crc32(u32 crc, const u8 *bytes, size_t size)
{
	u32 low[16], high[16];

	/* The CRC is linear, so a table for each half of a byte does the work of a large one. */
	for (unsigned int i = 0; i < 16; i++) {
		low[i] = shift_crc(i, 8);
		high[i] = shift_crc(i, 4);
	}
	for (crc = ~crc; size--; bytes++)
		crc = crc >> 8 ^ low[(crc ^ *bytes) & 0xf] ^ high[(crc ^ *bytes) >> 4 & 0xf];
	return ~crc;
}

static unsigned int saved_width(const struct model_field *field)
{
	unsigned int width = 0;

	for (u64 max = field->max; max; max >>= 8)
		width++;
	return width;
}

static size_t fields_size(const struct model_field *field)
{
	size_t size = 0;

	for (; field->count; field++)
		size += field->count * saved_width(field);
	return size;
}

static size_t saved_size(const struct ramdac_model *model)
{
	size_t chip = fields_size(color_fields) + fields_size(model->type->fields);

	return HEADER_SIZE + fields_size(state_fields) + model->num_chips * chip + CRC_SIZE;
}

static void put_number(u8 **next, u64 value, unsigned int width)
{
	while (width--)
		*(*next)++ = value >> 8 * width;
}

static u64 take_number(const u8 **next, unsigned int width)
{
	u64 value = 0;

	while (width--)
		value = value << 8 | *(*next)++;
	return value;
}

static u64 read_member(const void *member, unsigned int size)
{
	if (size == sizeof(u8))
		return *(const u8 *)member;
	if (size == sizeof(u16))
		return *(const u16 *)member;
	return size == sizeof(u32) ? *(const u32 *)member : *(const u64 *)member;
}

static void write_member(void *member, unsigned int size, u64 value)
{
	if (size == sizeof(u8))
		*(u8 *)member = value;
	else if (size == sizeof(u16))
		*(u16 *)member = value;
	else if (size == sizeof(u32))
		*(u32 *)member = value;
	else
		*(u64 *)member = value;
}

static void save_fields(u8 **next, const void *base, const struct model_field *field)
{
	for (; field->count; field++) {
		const void *member = base + field->offset;

		for (unsigned int i = 0; i < field->count; i++, member += field->size)
			put_number(next, read_member(member, field->size), saved_width(field));
	}
}

static bool load_fields(const u8 **next, void *base, const struct model_field *field)
{
	for (; field->count; field++) {
		void *member = base + field->offset;

		for (unsigned int i = 0; i < field->count; i++, member += field->size) {
			u64 value = take_number(next, saved_width(field));

			if (value > field->max)
				return false;
			write_member(member, field->size, value);
		}
	}
	return true;
}

/**
 * ramdac_model_save() - write a model's state as bytes, between any two calls
 * @model: the model
 * @bytes: where to; may be NULL if @size is 0
 * @size: the room there. If it is too small, nothing is written.
 *
 * Return: the size of the state, which is the same for all models of one name.
 */
size_t ramdac_model_save(const struct ramdac_model *model, void *bytes, size_t size)
{
	size_t needed = saved_size(model);
	u8 *next = bytes;

	if (size < needed)
		return needed;

	memset(next, 0, HEADER_SIZE);
	memcpy(next, MAGIC, MAGIC_SIZE);
	next += MAGIC_SIZE;
	put_number(&next, STATE_VERSION, VERSION_SIZE);
	snprintf((char *)next, NAME_SIZE, "%s", model->part->name);
	next += NAME_SIZE;

	save_fields(&next, &model->state, state_fields);
	for (unsigned int i = 0; i < model->num_chips; i++) {
		save_fields(&next, model->chips[i], color_fields);
		save_fields(&next, model->chips[i], model->type->fields);
	}
	put_number(&next, model_crc32(0, bytes, needed - CRC_SIZE), CRC_SIZE);
	return needed;
}
EXPORT_SYMBOL_GPL(ramdac_model_save);

/* The CRC shows only accidents, so every value that is used as an index is checked too. */
static bool load_state(struct ramdac_model *model, const u8 *next)
{
	const struct model_type *type = model->type;

	if (!load_fields(&next, &model->state, state_fields) ||
	    !model_accepts(model->part, &model->state.config) || !model_beam_valid(&model->state))
		return false;

	for (unsigned int i = 0; i < model->num_chips; i++) {
		struct model_chip *chip = model->chips[i];

		if (!load_fields(&next, chip, color_fields) ||
		    !load_fields(&next, chip, type->fields) || (type->valid && !type->valid(chip)))
			return false;
	}
	return true;
}

/**
 * ramdac_model_load() - make a model from a saved state
 * @bytes: what ramdac_model_save() wrote, on any host
 * @size: how many bytes that was
 *
 * Context: may sleep.
 * Return: the model, without hooks and with an empty log. It fails with EBADMSG if
 * the bytes are damaged or are no saved state, EPROTONOSUPPORT if they are in another
 * version of the format, ENOENT if their chip is unknown, or ENOMEM.
 */
struct ramdac_model *ramdac_model_load(const void *bytes, size_t size)
{
	struct ramdac_model *model;
	const u8 *next;

	if (size < HEADER_SIZE + CRC_SIZE || memcmp(bytes, MAGIC, MAGIC_SIZE))
		return ERR_PTR(-EBADMSG);
	next = bytes + size - CRC_SIZE;
	if (take_number(&next, CRC_SIZE) != model_crc32(0, bytes, size - CRC_SIZE))
		return ERR_PTR(-EBADMSG);
	next = bytes + MAGIC_SIZE;
	if (take_number(&next, VERSION_SIZE) != STATE_VERSION)
		return ERR_PTR(-EPROTONOSUPPORT);
	if (next[NAME_SIZE - 1])
		return ERR_PTR(-EBADMSG);

	model = ramdac_model_create((const char *)next, NULL);
	if (IS_ERR(model))
		return model;
	if (size != saved_size(model) || !load_state(model, next + NAME_SIZE)) {
		ramdac_model_destroy(model);
		return ERR_PTR(-EBADMSG);
	}
	return model;
}
EXPORT_SYMBOL_GPL(ramdac_model_load);
