/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's definitions of the Sun ioctls and mmap() offsets. */
#ifndef RAMDAC_SUN_ABI_H
#define RAMDAC_SUN_ABI_H

/* For struct fbcurpos, which <asm/fbio.h> uses without defining. */
#include <uapi/linux/fb.h>

#include <asm/fbio.h>

/* Linux gives the first flag of FBIOSCURSOR another meaning and name. */
#define SUN_CUR_SETENABLE	0x01

/* What a 32-bit program sends. The kernel's FBIOGCURSOR32 has the wrong direction. */
#define SUN_GCURSOR32		_IOWR('F', 25, struct fbcursor32)

#endif
