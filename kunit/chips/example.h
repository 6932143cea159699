/* SPDX-License-Identifier: GPL-2.0-only */
/* For a real chip, its lines in chip-list.h and model-list.h declare these. */
#ifndef RAMDAC_KUNIT_EXAMPLE_H
#define RAMDAC_KUNIT_EXAMPLE_H

extern const struct ramdac_chip ramdac_example;
extern const struct model_type model_example;

#endif
