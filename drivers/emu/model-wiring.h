/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a description's words meet a model's pins, for the emulated board and for ramdacctl. */
#ifndef RAMDAC_EMU_MODEL_WIRING_H
#define RAMDAC_EMU_MODEL_WIRING_H

#include <ramdac/wiring.h>

#include "../models/model.h"

static inline void emu_wire_model(const struct ramdac_wiring *wiring,
				  struct ramdac_model_config *part)
{
	part->grade_khz = wiring->grade_hz / 1000 + !!(wiring->grade_hz % 1000);
	part->bus24 = wiring->gang == RAMDAC_GANG_24BIT;
	part->crystal_hz = wiring->ref_hz;
	/* Any other rate is a board's own limit, which leaves the standard 150 MHz part. */
	part->no_mux4 = !wiring->has_mux4 && wiring->grade_hz != 135000000;
	part->no_rs2 = wiring->no_rs2;
	part->six_bit = wiring->six_bit;
	part->setup = wiring->setup_high;
	part->truecolor = wiring->truecol_low;
}

#endif
