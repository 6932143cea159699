/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the generic board takes beyond <ramdac/setting-list.h>. The members are those of struct
 * generic, and the rest initializes a struct ramdac_setting. They are read in this order,
 * so each comes after those that give it meaning. Define RAMDAC_SETTING before each inclusion.
 */

RAMDAC_SETTING(chip, "The chip, such as bt459", board.chip, GENERIC(CHIP))

RAMDAC_SETTING(dac_width, "Bytes in an access to the chip: 1 (default), 2 or 4",
	       layout.width, RAMDAC_NUMBER(1, 4))
RAMDAC_SETTING(dac_stride, "Bytes between register selects (default: dac_width)",
	       layout.stride, RAMDAC_NUMBER(1, SZ_16M))
RAMDAC_SETTING(dac_shift, "The bit of the accessed word that carries D0",
	       layout.shift, RAMDAC_NUMBER(0, 24))
RAMDAC_SETTING(dac_big_endian, "That word is big-endian", layout.big_endian, RAMDAC_FLAG)
RAMDAC_SETTING(dac_chip_stride, "With gang=8-bit, bytes between the ports of the chips",
	       layout.chip_stride, RAMDAC_NUMBER(1, SZ_256M))
RAMDAC_SETTING(dac_select_map, "The place of each register select, in strides",
	       layout.select_map, GENERIC(SELECT_MAP))

RAMDAC_SETTING(control_width, "Bytes in a control register: 1, 2 or 4 (default)",
	       control.width, RAMDAC_NUMBER(1, 4))
RAMDAC_SETTING(control_big_endian, "The control registers are big-endian",
	       control.big_endian, RAMDAC_FLAG)
RAMDAC_SETTING(control_write_only, "They do not read back what was written",
	       control.write_only, RAMDAC_FLAG)

RAMDAC_SETTING(init_sequence, "Writes before any mode: OFFSET:VALUE[:MASK[:DELAY_US]],...",
	       init, GENERIC(SEQUENCE))
RAMDAC_SETTING(clock_stop_sequence, "Writes that stop and restart the chip's clock",
	       clock_stop, GENERIC(SEQUENCE))
RAMDAC_SETTING(blank_sequence, "Writes that blank the picture", blank, GENERIC(QUICK_SEQUENCE))
RAMDAC_SETTING(unblank_sequence, "Writes that show the picture", unblank, GENERIC(QUICK_SEQUENCE))
RAMDAC_SETTING(sync_off_sequence, "Writes that stop sync", sync_off, GENERIC(QUICK_SEQUENCE))
RAMDAC_SETTING(sync_on_sequence, "Writes that start sync", sync_on, GENERIC(QUICK_SEQUENCE))
RAMDAC_SETTING(vblank_on_sequence, "Writes that enable the interrupt",
	       vblank_on, GENERIC(QUICK_SEQUENCE))
RAMDAC_SETTING(vblank_off_sequence, "Writes that disable the interrupt",
	       vblank_off, GENERIC(QUICK_SEQUENCE))
RAMDAC_SETTING(vblank_ack_sequence, "Writes that dismiss the interrupt",
	       vblank_ack, GENERIC(QUICK_SEQUENCE))
RAMDAC_SETTING(vblank_status, "The board is interrupting: OFFSET:VALUE[:MASK],...",
	       vblank_status, GENERIC(CONDITION))
RAMDAC_SETTING(sense_low, "The SENSE* pin is low: OFFSET:VALUE[:MASK],...",
	       sense_low, GENERIC(CONDITION))
RAMDAC_SETTING(base_field, "Where the scan-out address goes: OFFSET:SHIFT[:MASK],...",
	       base_field, GENERIC(FIELD))
RAMDAC_SETTING(pitch_field, "Where the pitch goes", pitch_field, GENERIC(FIELD))
RAMDAC_SETTING(zoom_field, "Where the zoom, less one, goes", zoom_field, GENERIC(FIELD))

RAMDAC_SETTING(vram_size, "With bank_field, all the bytes of VRAM, such as 1M",
	       board.vram_size, RAMDAC_NUMBER(1, SZ_256M))
RAMDAC_SETTING(bank_field, "Where the offset in VRAM of the vram window goes",
	       bank_field, GENERIC(FIELD))
RAMDAC_SETTING(bank_index, "What other registers must hold for that: OFFSET:VALUE[:MASK],...",
	       bank_index, GENERIC(CONDITION))

#undef RAMDAC_SETTING
