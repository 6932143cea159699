// SPDX-License-Identifier: GPL-2.0-only
/* The way to VRAM, on boards that let nothing pass: a window apart from the memory, and a port. */
#include <linux/prandom.h>

#include <ramdac/vram.h>

#include "../emu-board.h"

#define SIZE	4096
#define BANK	256

struct memory {
	struct ramdac_board_ops ops;
	struct ramdac_emu *emu;
	u8 bytes[SIZE];
	u8 expected[SIZE];
	u8 data[SIZE];
	/* Nothing may touch the second half. */
	u8 window[2 * BANK] __aligned(4);
	u32 bank;
	unsigned int switches;
	unsigned int reads;
	unsigned int faults;
};

static struct memory *memory;

static void set_bank(struct ramdac_board *board, u32 offset)
{
	memory->faults += offset % BANK || offset >= SIZE;
	memory->switches++;
	memcpy(memory->bytes + memory->bank, memory->window, BANK);
	memory->bank = round_down(offset % SIZE, BANK);
	memcpy(memory->window, memory->bytes + memory->bank, BANK);
}

static bool port_takes(u32 offset, const u32 *words, u32 count)
{
	bool fine = IS_ALIGNED(offset | (unsigned long)words, 4) && count && count <= 32 &&
		    offset + 4 * count <= SIZE;

	memory->faults += !fine;
	return fine;
}

static void write_vram(struct ramdac_board *board, u32 offset, const u32 *words, u32 count)
{
	if (port_takes(offset, words, count))
		memcpy(memory->bytes + offset, words, 4 * count);
}

static void read_vram(struct ramdac_board *board, u32 offset, u32 *words, u32 count)
{
	memory->reads++;
	if (port_takes(offset, words, count))
		memcpy(words, memory->bytes + offset, 4 * count);
}

/* Returns what the probe did. */
static int plug(struct kunit *test, bool banked, u32 bank_size)
{
	struct ramdac_board *board;
	char settings[64];

	memory = test_alloc(test, sizeof(*memory));
	snprintf(settings, sizeof(settings), "real-time frontend=none vram_size=%lu", PAGE_SIZE);
	memory->emu = emu_create(test, "bt458", settings);

	board = ramdac_emu_board(memory->emu);
	memory->ops = *board->ops;
	board->ops = &memory->ops;
	iosys_map_set_vaddr(&board->vram, banked ? memory->window : NULL);
	board->bank_size = bank_size;
	memory->ops.set_bank = banked ? set_bank : NULL;
	memory->ops.write_vram = banked ? NULL : write_vram;
	memory->ops.read_vram = banked ? NULL : read_vram;
	return ramdac_emu_plug(memory->emu);
}

static void exercise(struct kunit *test, struct ramdac_vram *vram)
{
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	for (unsigned int i = 0; i < 900; i++) {
		u32 offset = prandom_u32_state(&random) % SIZE;
		u32 len = prandom_u32_state(&random) % min(SIZE - offset + 1, i & 4 ? 9U : 700U);
		u8 *data = memory->data + i / 3 % 4;

		prandom_bytes_state(&random, data, len + 1);
		if (i % 3 == 0) {
			memcpy(memory->expected + offset, data, len);
			ramdac_vram_write(vram, offset, data, len);
		} else if (i % 3 == 1) {
			memset(memory->expected + offset, *data, len);
			ramdac_vram_fill(vram, offset, *data, len);
		} else {
			ramdac_vram_read(vram, offset, data, len);
			KUNIT_ASSERT_EQ(test, memcmp(data, memory->expected + offset, len), 0);
		}
	}
}

static void banks_hold_any_range(struct kunit *test)
{
	struct ramdac_vram *vram;

	KUNIT_ASSERT_EQ(test, plug(test, true, BANK), 0);
	vram = ramdac_vram(ramdac_emu_dac(memory->emu));
	ramdac_vram_fill(vram, 0, 0, SIZE);
	KUNIT_EXPECT_EQ(test, memory->switches, SIZE / BANK);

	exercise(test, vram);
	set_bank(NULL, 0);
	KUNIT_EXPECT_EQ(test, memcmp(memory->bytes, memory->expected, SIZE), 0);
	KUNIT_EXPECT_NULL(test, memchr_inv(memory->window + BANK, 0, BANK));
	KUNIT_EXPECT_EQ(test, memory->faults, 0);
}

static void a_port_gets_whole_words(struct kunit *test)
{
	struct ramdac_vram *vram;

	KUNIT_ASSERT_EQ(test, plug(test, false, 0), 0);
	vram = ramdac_vram(ramdac_emu_dac(memory->emu));
	ramdac_vram_write(vram, 4, memory->data + 1, 1000);
	KUNIT_EXPECT_EQ(test, memory->reads, 0);

	exercise(test, vram);
	KUNIT_EXPECT_EQ(test, memcmp(memory->bytes, memory->expected, SIZE), 0);
	KUNIT_EXPECT_EQ(test, memory->faults, 0);
}

static void an_oops_passes_the_lock(struct kunit *test)
{
	struct ramdac_vram *vram;

	KUNIT_ASSERT_EQ(test, plug(test, false, 0), 0);
	vram = ramdac_vram(ramdac_emu_dac(memory->emu));
	scoped_guard(spinlock_irqsave, &vram->lock) {
		oops_in_progress++;
		ramdac_vram_write(vram, 8, "oops", 4);
		oops_in_progress--;
	}
	KUNIT_EXPECT_STREQ(test, (char *)memory->bytes + 8, "oops");
}

static void an_odd_bank_is_refused(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, plug(test, true, 3 * BANK), -EINVAL);
}

static struct kunit_case vram_cases[] = {
	KUNIT_CASE(banks_hold_any_range),
	KUNIT_CASE(a_port_gets_whole_words),
	KUNIT_CASE(an_oops_passes_the_lock),
	KUNIT_CASE(an_odd_bank_is_refused),
	{}
};

static struct kunit_suite vram_suite = {
	.name = "ramdac-vram",
	.test_cases = vram_cases,
};

kunit_test_suite(vram_suite);
