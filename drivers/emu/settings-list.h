/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The emulated board's settings: those of any card, and its own. The members are those of
 * struct ramdac_emu_config. Define RAMDAC_SETTING before each inclusion.
 */

#include <ramdac/setting-list.h>

RAMDAC_SETTING(chip, "The chip (default bt459); as a parameter, none makes no board",
	       chip, .type = RAMDAC_TYPE_NAME, .words = emu_parts + 1)
RAMDAC_SETTING(frontend, "The front end: drm, fbdev or none",
	       frontend, .type = RAMDAC_TYPE_NAME,
	       RAMDAC_WORD_LIST("drm", "fbdev", "none", "default"))
RAMDAC_SETTING(fitted, "Another chip to put in the socket",
	       fitted, .type = RAMDAC_TYPE_NAME, .words = emu_parts)
RAMDAC_SETTING(revision, "The revision: newest, A or B", revision, RAMDAC_WORD("newest", "A", "B"))
RAMDAC_SETTING(seed, "Chooses the chip's power-up garbage", seed, RAMDAC_NUMBER(0, U32_MAX))
RAMDAC_SETTING(ring_signature, "The chip's signature is a plain ring", ring_signature, RAMDAC_FLAG)
RAMDAC_SETTING(dark_in_blanking, "Its DAC inputs read 0 in blanking", dark_in_blanking, RAMDAC_FLAG)

RAMDAC_SETTING(interrupt, "There is a vblank interrupt", interrupt, RAMDAC_FLAG)
RAMDAC_SETTING(vblank_may_fail, "It may not be wired", vblank_may_fail, RAMDAC_FLAG)
RAMDAC_SETTING(clock_stop, "The clock can be stopped", clock_stop, RAMDAC_FLAG)
RAMDAC_SETTING(blanking, "The board can gate picture and sync", blanking, RAMDAC_FLAG)
RAMDAC_SETTING(scanout, "The scan-out address and pitch can be set", scanout, RAMDAC_FLAG)
RAMDAC_SETTING(sense, "The board has its part in monitor sense", sense, RAMDAC_FLAG)
RAMDAC_SETTING(cursor, "The board has a cursor of its own", cursor, RAMDAC_FLAG)
RAMDAC_SETTING(cursor_colors, "Who colors it: the chip, the board, or the board from the palette",
	       cursor_colors, RAMDAC_WORD("chip", "board", "palette"))
RAMDAC_SETTING(board_palette, "The board has a palette of its own", board_palette, RAMDAC_FLAG)
RAMDAC_SETTING(engine, "The board has a drawing engine", engine, RAMDAC_FLAG)
RAMDAC_SETTING(engine_reach, "The first column and line that it cannot draw; 0 for none",
	       engine_reach, RAMDAC_NUMBER(0, SZ_32K))

RAMDAC_SETTING(vram_size, "Bytes of VRAM, such as 2M", vram_size, RAMDAC_NUMBER(0, SZ_256M))
RAMDAC_SETTING(bank_size, "Bytes of VRAM that are mapped at a time, such as 64k; 0 for all",
	       bank_size, RAMDAC_NUMBER(0, SZ_256M))
RAMDAC_SETTING(vram_port, "VRAM cannot be mapped, but is reached by words", vram_port, RAMDAC_FLAG)
RAMDAC_SETTING(vram_write_only, "Those words cannot be read", vram_write_only, RAMDAC_FLAG)
RAMDAC_SETTING(overlay_lines, "Lines of overlay memory", overlay_lines, RAMDAC_NUMBER(0, SZ_4K))
RAMDAC_SETTING(base_align, "The unit of the scan-out address", base_align, RAMDAC_NUMBER(0, SZ_1M))
RAMDAC_SETTING(pitch_align, "The unit of a line, in pixels", pitch_align, RAMDAC_NUMBER(0, SZ_4K))
RAMDAC_SETTING(max_zoom, "How often loads and lines can repeat", max_zoom, RAMDAC_NUMBER(0, 16))

RAMDAC_SETTING(any_timing, "It can make modes that it does not list", any_timing, RAMDAC_FLAG)
RAMDAC_SETTING(interlace, "It can interlace", interlace, RAMDAC_FLAG)
RAMDAC_SETTING(doublescan, "It can scan each line twice", doublescan, RAMDAC_FLAG)

RAMDAC_SETTING(monitor, "A monitor is plugged in", conditions.monitor, RAMDAC_FLAG)
RAMDAC_SETTING(retrace, "The timing generator runs", conditions.retrace, RAMDAC_FLAG)
RAMDAC_SETTING(interrupt_fault, "none; missing, if it never comes; or stuck, if it never stops",
	       conditions.interrupt_fault, RAMDAC_WORD("none", "missing", "stuck"))
RAMDAC_SETTING(crc_delay_ms, "How much longer a CRC of the picture takes",
	       conditions.crc_delay_ms, RAMDAC_NUMBER(0, 10000))
RAMDAC_SETTING(lose_state, "Suspend resets the chip and the board, but keeps memory",
	       conditions.lose_state, RAMDAC_FLAG)
RAMDAC_SETTING(absent, "no, or what the empty socket reads: ones or zeros",
	       conditions.absent, RAMDAC_WORD("no", "ones", "zeros"))
RAMDAC_SETTING(stuck_entry, "The palette entry with stuck bits",
	       conditions.faults.stuck_entry, RAMDAC_NUMBER(0, 255))
RAMDAC_SETTING(stuck_low, "Its bits that stay 0, as 0xRRGGBB",
	       conditions.faults.stuck_low, RAMDAC_NUMBER(0, 0xffffff))
RAMDAC_SETTING(stuck_high, "Its bits that stay 1",
	       conditions.faults.stuck_high, RAMDAC_NUMBER(0, 0xffffff))
RAMDAC_SETTING(dead_dacs, "The guns that give no current, as for sync_guns",
	       conditions.faults.dead_dacs, RAMDAC_GUNS)
RAMDAC_SETTING(port_byte, "The byte of each load that has stuck pins",
	       conditions.faults.port_byte, RAMDAC_NUMBER(0, 7))
RAMDAC_SETTING(port_low, "Its pins that stay 0", conditions.faults.port_low, RAMDAC_NUMBER(0, 255))

#undef RAMDAC_SETTING
