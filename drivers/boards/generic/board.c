// SPDX-License-Identifier: GPL-2.0-only
/* A board that is known only from a description: its interrupt and operations. */

#include <linux/interrupt.h>
#include <linux/irq.h>

#include "generic.h"

static struct generic *to_generic(const struct ramdac_board *board)
{
	return container_of(board, struct generic, board);
}

static int generic_check_mode(const struct ramdac_board *board, struct ramdac_setup *setup)
{
	if (setup->load_bytes % to_generic(board)->pitch_unit) {
		setup->refusal = "pitch-field is coarser than a load";
		return -EINVAL;
	}
	return 0;
}

static void generic_set_mode(struct ramdac_board *board, const struct ramdac_setup *setup)
{
	struct generic *card = to_generic(board);

	generic_run(&card->control, &card->blank);
	generic_run(&card->control, &card->init);
	generic_run(&card->control, &card->modes[setup->listed].sequence);
}

static void generic_reset_pipeline(struct ramdac_board *board)
{
	struct generic *card = to_generic(board);

	generic_run(&card->control, &card->clock_stop);
}

static void generic_set_scanout(struct ramdac_board *board, const struct ramdac_scanout *scanout)
{
	struct generic *card = to_generic(board);

	generic_set_field(&card->control, &card->pitch_field, scanout->pitch);
	generic_set_field(&card->control, &card->zoom_field, scanout->zoom - 1);
	generic_set_field(&card->control, &card->base_field, scanout->base);
}

static void generic_set_bank(struct ramdac_board *board, u32 offset)
{
	struct generic *card = to_generic(board);

	generic_set_indexed_field(&card->control, &card->bank_index, &card->bank_field, offset);
}

static void generic_set_power(struct ramdac_board *board, enum ramdac_power power)
{
	struct generic *card = to_generic(board);

	if (power != RAMDAC_POWER_ON)
		generic_run(&card->control, &card->blank);
	generic_run(&card->control, power <= RAMDAC_POWER_BLANK ? &card->sync_on : &card->sync_off);
	if (power == RAMDAC_POWER_ON)
		generic_run(&card->control, &card->unblank);
}

static void generic_enable_vblank(struct ramdac_board *board, bool enable)
{
	struct generic *card = to_generic(board);

	/* The board may have an interrupt request latched from an earlier frame. */
	if (enable)
		generic_run(&card->control, &card->vblank_ack);

	if (card->vblank_on.count) {
		generic_run(&card->control, enable ? &card->vblank_on : &card->vblank_off);
		return;
	}

	/* An edge that came while the line was masked is replayed now, wherever the beam is. */
	if (enable && !card->vblank_status.count &&
	    !irqd_is_level_type(irq_get_irq_data(card->irq.number)))
		WRITE_ONCE(card->irq_may_be_stale, true);
	ramdac_vblank_irq_switch(&card->irq, enable);
}

static bool generic_sense_pin(struct ramdac_board *board)
{
	struct generic *card = to_generic(board);

	return generic_holds(&card->control, &card->sense_low);
}

static irqreturn_t generic_interrupt(int irq, void *data)
{
	struct generic *card = data;

	if (!generic_holds(&card->control, &card->vblank_status))
		return IRQ_NONE;

	generic_run(&card->control, &card->vblank_ack);
	if (READ_ONCE(card->irq_may_be_stale))
		WRITE_ONCE(card->irq_may_be_stale, false);
	else
		ramdac_handle_vblank(card->dac);
	return IRQ_HANDLED;
}

/* The core has a fallback for each operation that a board lacks. */
static void generic_choose_ops(struct generic *card)
{
	card->ops = (struct ramdac_board_ops){
		.check_mode = card->pitch_field.count ? generic_check_mode : NULL,
		.set_mode = generic_set_mode,
		.reset_pipeline = card->clock_stop.count ? generic_reset_pipeline : NULL,
		.set_scanout = card->base_field.count ? generic_set_scanout : NULL,
		.set_power = card->blank.count ? generic_set_power : NULL,
		.enable_vblank = card->has_irq ? generic_enable_vblank : NULL,
		.sense_pin = card->sense_low.count ? generic_sense_pin : NULL,
		.set_bank = card->bank_field.count ? generic_set_bank : NULL,
	};
	card->board.ops = &card->ops;
}

static int generic_request_irq(struct generic *card)
{
	unsigned long flags = 0;

	if (!card->has_irq)
		return 0;

	if (!card->vblank_off.count)
		flags = IRQF_NO_AUTOEN;
	else if (card->vblank_status.count)
		flags = IRQF_SHARED;
	generic_run(&card->control, &card->vblank_off);

	return devm_ramdac_request_irq(card->dac, card->irq.number, generic_interrupt, flags,
				       dev_name(card->board.dev), card);
}

int generic_probe(struct platform_device *pdev, const struct generic_parameters *given,
		  const char *frontend)
{
	struct generic *card;
	int ret;

	card = devm_kzalloc(&pdev->dev, sizeof(*card), GFP_KERNEL);
	if (!card)
		return -ENOMEM;
	card->given = given;
	card->board.dev = &pdev->dev;
	card->board.name = "generic";
	card->board.frontend = frontend;
	platform_set_drvdata(pdev, card);

	ret = generic_find_resources(card, pdev) ?: generic_read_properties(card) ?:
	      generic_check(card) ?: generic_map_windows(card);
	if (ret)
		return ret;

	generic_choose_ops(card);
	card->dac = devm_ramdac_alloc(&card->board);
	if (IS_ERR(card->dac))
		return PTR_ERR(card->dac);

	/* Only with the whole description found good is the board touched. */
	ret = generic_check_modes(card) ?: generic_take_over(card);
	if (ret)
		return ret;

	generic_run(&card->control, &card->init);
	return generic_request_irq(card) ?: devm_ramdac_register(card->dac);
}
