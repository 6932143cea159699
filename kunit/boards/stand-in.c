// SPDX-License-Identifier: GPL-2.0-only
/* This runs on one CPU, so turning interrupts off is all the locking it needs. */

#include <kunit/resource.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/vmalloc.h>

#include "stand-in.h"

/* User-Mode Linux keeps the numbers below this for its signals, and others for ISA. */
#ifdef CONFIG_UML
#define FIRST_IRQ	UM_LAST_SIGNAL_IRQ
#else
#define FIRST_IRQ	NR_IRQS_LEGACY
#endif

/**
 * stand_in_complain() - record an access that the real board would not take
 * @si: the board
 * @format: what happened, as for printf()
 */
void stand_in_complain(struct stand_in *si, const char *format, ...)
{
	va_list args;

	if (si->complaint[0])
		return;
	va_start(args, format);
	vsnprintf(si->complaint, sizeof(si->complaint), format, args);
	va_end(args);
}

/* An access by the CPU outside VRAM, with the value as the board sees it. */
u64 stand_in_read(struct stand_in *si, u32 offset, int size)
{
	guard(irqsave)();
	si->reads++;
	if (size > 4 && !si->board->takes_64_bits)
		stand_in_complain(si, "%d-byte read at %#x", size, offset);
	return si->board->read(si, offset, size);
}

void stand_in_write(struct stand_in *si, u32 offset, int size, u64 value)
{
	guard(irqsave)();
	si->writes++;
	if (size > 4 && !si->board->takes_64_bits)
		stand_in_complain(si, "%d-byte write at %#x", size, offset);
	si->board->write(si, offset, size, value & GENMASK_ULL(8 * size - 1, 0));
}

static void line_mask(struct irq_data *data)
{
	struct stand_in *si = irq_data_get_irq_chip_data(data);

	si->irq_masked = true;
}

static void line_unmask(struct irq_data *data)
{
	struct stand_in *si = irq_data_get_irq_chip_data(data);

	si->irq_masked = false;
}

static const struct irq_chip line_chip = {
	.name = "stand-in",
	.irq_mask = line_mask,
	.irq_unmask = line_unmask,
};

/* Every test fails if it misused the board or the chip. */
static void expect_clean(struct kunit *test, struct stand_in *si)
{
	const struct ramdac_model_violation *broken;

	KUNIT_EXPECT_STREQ(test, si->complaint, "");
	for (unsigned int i = 0; (broken = ramdac_model_violation(si->model, i)); i++)
		if (!broken->warning)
			KUNIT_FAIL(test, "%s: %s", broken->rule->id, broken->message);
}

static void stand_in_exit(void *data)
{
	struct stand_in *si = data;

	if (si->irq > 0) {
		irq_set_chip_and_handler(si->irq, NULL, NULL);
		irq_free_desc(si->irq);
	}
	if (!IS_ERR_OR_NULL(si->model)) {
		expect_clean(si->test, si);
		ramdac_model_destroy(si->model);
	}
	vfree(si->vram);
}

/**
 * stand_in_init() - power a board up until the test ends
 * @test: the test
 * @si: zeroed memory that lasts as long, from test_alloc()
 * @board: what kind of board
 */
void stand_in_init(struct kunit *test, struct stand_in *si, const struct stand_in_board *board)
{
	si->test = test;
	si->board = board;
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, stand_in_exit, si), 0);

	si->model = ramdac_model_create(board->chip, &board->config);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, si->model);
	KUNIT_ASSERT_EQ(test, ramdac_model_set_timing(si->model, &board->timing), 0);
	si->vram = vmalloc_user(board->vram_size);
	KUNIT_ASSERT_NOT_NULL(test, si->vram);
	memset(si->vram, 0xa5, board->vram_size);

	si->irq = irq_alloc_desc_from(FIRST_IRQ, NUMA_NO_NODE);
	KUNIT_ASSERT_GT(test, si->irq, 0);
	si->irq_masked = true;
	irq_set_chip_data(si->irq, si);
	irq_set_chip_and_handler(si->irq, &line_chip, handle_level_irq);
	irq_modify_status(si->irq, IRQ_NOREQUEST | IRQ_NOAUTOEN, IRQ_LEVEL | IRQ_NOPROBE);
}

/**
 * stand_in_retrace() - run the beam to the next vertical blanking
 * @si: the board
 *
 * Delivers the interrupt if the board then asks for it. It is level-triggered,
 * so a handler that leaves it neither dismissed nor masked draws a complaint.
 */
void stand_in_retrace(struct stand_in *si)
{
	guard(irqsave)();
	ramdac_model_advance_to_vblank(si->model);
	si->board->retrace(si);
	if (!si->irq_line || si->irq_masked || si->irq_dead)
		return;

	irq_enter();
	generic_handle_irq(si->irq);
	irq_exit();
	/* The kernel masks a disabled interrupt only when it next comes. */
	si->interrupts += !si->irq_masked;
	if (si->irq_line && !si->irq_masked)
		stand_in_complain(si, "the interrupt was not dismissed");
}

/**
 * stand_in_storm() - hold the interrupt line up until the controller masks it
 * @si: the board
 * @pending: the board shows a new retrace each time; otherwise it shows none
 *
 * Return: how often the handler ran. The kernel itself gives up after 100,000 times.
 */
unsigned int stand_in_storm(struct stand_in *si, bool pending)
{
	unsigned int calls;

	guard(irqsave)();
	irq_enter();
	for (calls = 0; calls < 90000 && !si->irq_masked; calls++) {
		if (pending)
			si->board->retrace(si);
		generic_handle_irq(si->irq);
	}
	irq_exit();
	return calls;
}

/**
 * stand_in_render() - pass a line through the chip
 * @si: the board
 * @y: which line
 * @port: what the board presents for it
 * @out: receives the colors, as 0xRRGGBB
 * @width: how many
 */
void stand_in_render(struct stand_in *si, unsigned int y, const struct ramdac_model_port *port,
		     u32 *out, unsigned int width)
{
	guard(irqsave)();
	ramdac_model_check(si->model);
	ramdac_model_render_line(si->model, y, port, out, width);
}
