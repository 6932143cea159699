/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Every part that has a model: the chip, which defines model_CHIP and model_CHIP_interface, and
 * how many of it there are. Define MODEL_PART before each inclusion. The emulated board and the
 * tests take their chips from here.
 */

#define MODEL_NAME_1(chip)	#chip
#define MODEL_NAME_3(chip)	#chip "x3"

MODEL_PART(bt445, 1)
MODEL_PART(bt451, 1)
MODEL_PART(bt457, 1)
MODEL_PART(bt457, 3)
MODEL_PART(bt458, 1)
MODEL_PART(bt459, 1)
MODEL_PART(bt459, 3)
MODEL_PART(bt468, 1)
MODEL_PART(bt468, 3)
MODEL_PART(bt478, 1)
MODEL_PART(bt481a, 1)

#undef MODEL_PART
