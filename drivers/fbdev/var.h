/* SPDX-License-Identifier: GPL-2.0-only */
/* Between struct fb_var_screeninfo and the core's modes. All of it is pure. */
#ifndef RAMDAC_FBDEV_VAR_H
#define RAMDAC_FBDEV_VAR_H

#include <linux/bits.h>
#include <linux/fb.h>

#include <ramdac/mode.h>

/* Bits of fb_var_screeninfo.nonstd, above those that <linux/fb.h> defines. */
#define RAMDAC_NONSTD_DIRECTCOLOR	BIT(2)
#define RAMDAC_NONSTD_BYPASS		BIT(3)
#define RAMDAC_NONSTD_LITTLE_ENDIAN	BIT(4)

unsigned long ramdac_var_clock(u32 picoseconds);
void ramdac_var_get_timing(const struct fb_var_screeninfo *var, struct videomode *timing);
void ramdac_var_set_timing(struct fb_var_screeninfo *var, const struct videomode *timing);

struct ramdac_format ramdac_var_usual_format(u32 depth);
int ramdac_var_get_format(const struct fb_var_screeninfo *var,
			  const struct fb_var_screeninfo *now, bool big_endian,
			  struct ramdac_format *format);
bool ramdac_var_set_format(struct fb_var_screeninfo *var, const struct ramdac_format *format,
			   bool big_endian);

#endif
