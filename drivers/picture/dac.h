/* SPDX-License-Identifier: GPL-2.0-only */
/* What passes between the core and the picture layer, which are one module. */
#ifndef RAMDAC_PICTURE_DAC_H
#define RAMDAC_PICTURE_DAC_H

#include <ramdac/vram.h>

struct attribute_group;
struct dentry;
struct ramdac_picture;

const char *ramdac_vram_init(struct ramdac_vram *vram, struct ramdac_board *board);
void ramdac_vram_forget_bank(struct ramdac_vram *vram);

struct ramdac_picture *devm_ramdac_picture_alloc(struct ramdac *dac);
void ramdac_picture_debugfs_init(struct ramdac_picture *picture, struct dentry *directory);

/* For the class device, whose driver data is the DAC. */
extern const struct attribute_group ramdac_picture_group;

/* These are the core's. */
struct ramdac_picture *ramdac_picture(const struct ramdac *dac);
void ramdac_set_steady_entries(struct ramdac *dac, const unsigned long *entries);

#endif
