/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What can be said of a card, a row for each fact. Module parameters and their help,
 * device tree properties, configfs files, the trace and ramdacctl's keys all come from here.
 *
 * Before each inclusion, define RAMDAC_SETTING(name, help, member, ...). The member is
 * one of struct ramdac_description, and the rest initializes a struct ramdac_setting.
 */

/* Another way to give a fact, or one that the device tree binding gives in its own way. */
#define RAMDAC_PARAMETER RAMDAC_SETTING

RAMDAC_SETTING(grade_hz, "The chip's speed grade; 0 for its top one",
	       wiring.grade_hz, RAMDAC_RATE)
RAMDAC_SETTING(mux_ratios, "The multiplex ratios that the board can load at, such as 4,5",
	       wiring.mux_ratios, RAMDAC_LIST(64))
RAMDAC_SETTING(max_load_hz, "The fastest that the board can load",
	       wiring.max_load_hz, RAMDAC_RATE)
RAMDAC_SETTING(gang, "The bus that three chips share: none, 8-bit or 24-bit",
	       wiring.gang, RAMDAC_WORD("none", "8bit", "24bit"))
RAMDAC_SETTING(look_alike, "The chip may be a compatible part, so do not try to detect it",
	       wiring.look_alike, RAMDAC_FLAG)
RAMDAC_SETTING(sync_guns, "The guns that carry sync: red, green, blue, or a sum of 1, 2 and 4",
	       wiring.sync_guns, RAMDAC_GUNS)
RAMDAC_SETTING(pedestal, "Begin with the 7.5 IRE pedestal",
	       wiring.pedestal, RAMDAC_FLAG)
RAMDAC_SETTING(keep_levels, "Keep the sync and pedestal that firmware set",
	       wiring.keep_levels, RAMDAC_FLAG)
RAMDAC_SETTING(overlay_bits, "Planes of overlay memory",
	       wiring.overlay_bits, RAMDAC_NUMBER(0, 4))

RAMDAC_SETTING(overlay_enable, "Overlay memory drives the OLE pins",
	       wiring.overlay_enable, RAMDAC_FLAG, .chips = "bt459")
RAMDAC_SETTING(cursor_dx, "Pixels to add to the cursor position",
	       wiring.cursor_dx, RAMDAC_NUMBER(-4095, 4095), .chips = "bt459 bt468")
RAMDAC_SETTING(cursor_dy, "Lines to add to the cursor position",
	       wiring.cursor_dy, RAMDAC_NUMBER(-4095, 4095), .chips = "bt459 bt468")
RAMDAC_SETTING(interleave, "Pixels of skew from line to line",
	       wiring.interleave, RAMDAC_NUMBER(0, 4), .chips = "bt459")
RAMDAC_SETTING(interleave_overlay, "Overlay memory is skewed too",
	       wiring.interleave_overlay, RAMDAC_FLAG, .chips = "bt459")

RAMDAC_SETTING(ref_hz, "The PLL's crystal; 0 if the board makes the clock",
	       wiring.ref_hz, RAMDAC_RATE, .chips = "bt445")
RAMDAC_SETTING(port_bits, "Pixel port pins in use; 0 for all",
	       wiring.port_bits, RAMDAC_NUMBER(0, 64), .chips = "bt445")
RAMDAC_SETTING(lsb_first, "The first pixel of a load is in the low bits",
	       wiring.lsb_first, RAMDAC_FLAG, .chips = "bt445")
RAMDAC_SETTING(two_banks, "Each half of VRAM drives half of the port",
	       wiring.two_banks, RAMDAC_FLAG, .chips = "bt445")
RAMDAC_SETTING(sclk, "SCLK* loads the pixels",
	       wiring.sclk, RAMDAC_FLAG, .chips = "bt445")
RAMDAC_SETTING(sclk_extra_pulse, "The first SCLK* of a line primes the VRAM",
	       wiring.sclk_extra_pulse, RAMDAC_FLAG, .chips = "bt445")
RAMDAC_SETTING(vidclk_ratio, "With sclk, pixels in a period of VIDCLK*",
	       wiring.vidclk_ratio, RAMDAC_NUMBER(0, 64), .chips = "bt445")
RAMDAC_SETTING(no_vidclk, "The board divides the clock itself, so VIDCLK* is unused",
	       wiring.no_vidclk, RAMDAC_FLAG, .chips = "bt445")
RAMDAC_SETTING(keep_format, "Keep the clock and the pixel format that firmware set",
	       wiring.keep_format, RAMDAC_FLAG, .chips = "bt445")
RAMDAC_SETTING(has_mux4, "The part can load at 4:1",
	       wiring.has_mux4, RAMDAC_FLAG, .chips = "bt445", .traced = true)
RAMDAC_SETTING(sync_outputs, "The board takes sync or blank from the chip's digital outputs",
	       wiring.sync_outputs, RAMDAC_FLAG, .chips = "bt445")
RAMDAC_SETTING(panel, "The flat panel port: none, 444, 444-falling or 888",
	       wiring.panel, RAMDAC_WORD("none", "444", "444-falling", "888"), .chips = "bt445")
RAMDAC_SETTING(panel_only, "The analog outputs are unused",
	       wiring.panel_only, RAMDAC_FLAG, .chips = "bt445")

RAMDAC_SETTING(no_rs2, "RS2 is grounded",
	       wiring.no_rs2, RAMDAC_FLAG, .chips = "bt478 bt481a", .traced = true)
RAMDAC_SETTING(six_bit, "The 6*/8 pin is low",
	       wiring.six_bit, RAMDAC_FLAG, .chips = "bt478 bt481a", .traced = true)
RAMDAC_SETTING(setup_high, "The SETUP pin is high",
	       wiring.setup_high, RAMDAC_FLAG, .chips = "bt478 bt481a", .traced = true)
RAMDAC_SETTING(truecol_low, "The TRUECOL* pin is low",
	       wiring.truecol_low, RAMDAC_FLAG, .chips = "bt481a", .traced = true)
RAMDAC_SETTING(dual_edge, "The board presents a byte on each clock edge",
	       wiring.dual_edge, RAMDAC_FLAG, .chips = "bt481a")

RAMDAC_SETTING(dac_cycle_ns, "The least time from one bus cycle to the next",
	       cycle_ns, RAMDAC_NUMBER(0, 100000))
RAMDAC_SETTING(dac_write_only, "The chip cannot be read", write_only, RAMDAC_FLAG)
RAMDAC_SETTING(dac_packed, "A 32-bit write to the palette makes four cycles", packed, RAMDAC_FLAG)
RAMDAC_PARAMETER(cycle_ns, "The same as dac_cycle_ns", cycle_ns, RAMDAC_NUMBER(0, 100000))
RAMDAC_PARAMETER(write_only, "The same as dac_write_only", write_only, RAMDAC_FLAG)
RAMDAC_PARAMETER(packed, "The same as dac_packed", packed, RAMDAC_FLAG)

RAMDAC_SETTING(depths, "The pixel sizes that the board can fetch, such as 1,8,24",
	       depths, RAMDAC_LIST(32))
RAMDAC_SETTING(pitch, "Bytes in a line of VRAM; 0 for as many as the mode needs",
	       pitch, RAMDAC_NUMBER(0, 65536))
RAMDAC_SETTING(overlay_pitch, "Bytes in a line of overlay memory",
	       overlay_pitch, RAMDAC_NUMBER(0, 65536))

RAMDAC_SETTING(hfreq_hz, "The monitor's line rates: LOWEST,HIGHEST",
	       monitor.hfreq_min, RAMDAC_RATES)
RAMDAC_SETTING(vfreq_hz, "The monitor's field rates: LOWEST,HIGHEST",
	       monitor.vfreq_min, RAMDAC_RATES)
RAMDAC_PARAMETER(hfreq_min, "The lower half of hfreq_hz", monitor.hfreq_min, RAMDAC_RATE)
RAMDAC_PARAMETER(hfreq_max, "The upper half of hfreq_hz", monitor.hfreq_max, RAMDAC_RATE)
RAMDAC_PARAMETER(vfreq_min, "The lower half of vfreq_hz", monitor.vfreq_min, RAMDAC_RATE)
RAMDAC_PARAMETER(vfreq_max, "The upper half of vfreq_hz", monitor.vfreq_max, RAMDAC_RATE)

RAMDAC_PARAMETER(mode0, "The first mode: " RAMDAC_MODE_SYNTAX, listed[0], RAMDAC_MODE)
RAMDAC_PARAMETER(mode1, "Another mode", listed[1], RAMDAC_MODE)
RAMDAC_PARAMETER(mode2, "Another mode", listed[2], RAMDAC_MODE)
RAMDAC_PARAMETER(mode3, "Another mode", listed[3], RAMDAC_MODE)
RAMDAC_PARAMETER(mode4, "Another mode", listed[4], RAMDAC_MODE)
RAMDAC_PARAMETER(mode5, "Another mode", listed[5], RAMDAC_MODE)
RAMDAC_PARAMETER(mode6, "Another mode", listed[6], RAMDAC_MODE)
RAMDAC_PARAMETER(mode7, "Another mode", listed[7], RAMDAC_MODE)

#undef RAMDAC_PARAMETER
