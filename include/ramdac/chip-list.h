/* SPDX-License-Identifier: GPL-2.0-only */
/* Every chip. Define RAMDAC_CHIP(name) before each inclusion; the chip is ramdac_NAME. */

RAMDAC_CHIP(bt445)
RAMDAC_CHIP(bt451)
RAMDAC_CHIP(bt457)
RAMDAC_CHIP(bt458)
RAMDAC_CHIP(bt459)
RAMDAC_CHIP(bt468)
RAMDAC_CHIP(bt478)
RAMDAC_CHIP(bt481a)

#undef RAMDAC_CHIP
