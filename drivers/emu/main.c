// SPDX-License-Identifier: GPL-2.0-only
/* The module, and the board that its parameters describe. */
#include <linux/err.h>
#include <linux/module.h>
#include <linux/moduleparam.h>
#include <linux/platform_device.h>

#include "hardware.h"

static struct emu_draft draft;
/* A kernel with this built in must not grow a display that nobody asked for. */
static bool board_wanted = IS_MODULE(CONFIG_RAMDAC_EMU);
static struct ramdac_emu *board;

static int param_set(const char *text, const struct kernel_param *param)
{
	enum emu_setting id = (uintptr_t)param->arg;

	if (id == EMU_SETTING_chip) {
		board_wanted = !sysfs_streq(text, "none");
		if (!board_wanted)
			return 0;
	}

	return emu_draft_set(&draft, id, text);
}

static int param_get(char *text, const struct kernel_param *param)
{
	enum emu_setting id = (uintptr_t)param->arg;

	if (id == EMU_SETTING_chip && !board_wanted)
		return scnprintf(text, EMU_VALUE_SIZE, "none\n");

	return emu_draft_show(&draft, id, text);
}

static const struct kernel_param_ops param_ops = {
	.set = param_set,
	.get = param_get,
};

#define PARAM(name) module_param_cb(name, &param_ops, (void *)EMU_SETTING_##name, 0444)

PARAM(chip);
MODULE_PARM_DESC(chip, "The chip (default bt459); as a parameter, none makes no board");
PARAM(frontend);
MODULE_PARM_DESC(frontend, "The front end: drm, fbdev or none");
PARAM(fitted);
MODULE_PARM_DESC(fitted, "Another chip to put in the socket");
PARAM(revision);
MODULE_PARM_DESC(revision, "The revision: newest, A or B");
PARAM(seed);
MODULE_PARM_DESC(seed, "Chooses the chip's power-up garbage");

PARAM(cycle_ns);
MODULE_PARM_DESC(cycle_ns, "The time that a bus cycle takes");
PARAM(write_only);
MODULE_PARM_DESC(write_only, "The chip cannot be read");
PARAM(packed);
MODULE_PARM_DESC(packed, "One access can carry four palette bytes");
PARAM(interrupt);
MODULE_PARM_DESC(interrupt, "There is a vblank interrupt");
PARAM(clock_stop);
MODULE_PARM_DESC(clock_stop, "The clock can be stopped");
PARAM(blanking);
MODULE_PARM_DESC(blanking, "The board can gate picture and sync");
PARAM(scanout);
MODULE_PARM_DESC(scanout, "The scan-out address and pitch can be set");
PARAM(sense);
MODULE_PARM_DESC(sense, "The board has its part in monitor sense");
PARAM(cursor);
MODULE_PARM_DESC(cursor, "The board has a cursor of its own");

PARAM(vram_size);
MODULE_PARM_DESC(vram_size, "Bytes of VRAM, such as 2M");
PARAM(overlay_pitch);
MODULE_PARM_DESC(overlay_pitch, "Bytes in a line of overlay memory");
PARAM(overlay_lines);
MODULE_PARM_DESC(overlay_lines, "Lines of overlay memory");
PARAM(depths);
MODULE_PARM_DESC(depths, "The pixel sizes, such as 1,8,24");
PARAM(pitch);
MODULE_PARM_DESC(pitch, "Bytes in a line of VRAM, if fixed");
PARAM(base_align);
MODULE_PARM_DESC(base_align, "The unit of the scan-out address");
PARAM(max_zoom);
MODULE_PARM_DESC(max_zoom, "How often loads and lines can be repeated");

PARAM(any_timing);
MODULE_PARM_DESC(any_timing, "The board can make modes that it does not list");
PARAM(interlace);
MODULE_PARM_DESC(interlace, "It can interlace");
PARAM(doublescan);
MODULE_PARM_DESC(doublescan, "It can scan each line twice");
PARAM(hfreq_min);
MODULE_PARM_DESC(hfreq_min, "The monitor's lowest line rate");
PARAM(hfreq_max);
MODULE_PARM_DESC(hfreq_max, "Its highest line rate, in Hz");
PARAM(vfreq_min);
MODULE_PARM_DESC(vfreq_min, "Its lowest field rate");
PARAM(vfreq_max);
MODULE_PARM_DESC(vfreq_max, "Its highest field rate");

PARAM(grade_hz);
MODULE_PARM_DESC(grade_hz, "The speed grade; 0 for the top");
PARAM(mux_ratios);
MODULE_PARM_DESC(mux_ratios, "The multiplex ratios, such as 4,5");
PARAM(max_load_hz);
MODULE_PARM_DESC(max_load_hz, "The fastest load rate");
PARAM(gang);
MODULE_PARM_DESC(gang, "A gang's bus: none, 8bit or 24bit");
PARAM(look_alike);
MODULE_PARM_DESC(look_alike, "Do not probe the chip");
PARAM(sync_guns);
MODULE_PARM_DESC(sync_guns, "Sync on red (1), green (2), blue (4)");
PARAM(pedestal);
MODULE_PARM_DESC(pedestal, "Begin with the 7.5 IRE pedestal");
PARAM(keep_levels);
MODULE_PARM_DESC(keep_levels, "Keep the sync and pedestal found");
PARAM(overlay_bits);
MODULE_PARM_DESC(overlay_bits, "Planes of overlay memory");
PARAM(overlay_enable);
MODULE_PARM_DESC(overlay_enable, "Overlay memory drives OLE");
PARAM(cursor_dx);
MODULE_PARM_DESC(cursor_dx, "Pixels added to the cursor offset");
PARAM(cursor_dy);
MODULE_PARM_DESC(cursor_dy, "Lines added to the cursor offset");
PARAM(interleave);
MODULE_PARM_DESC(interleave, "Pixels of skew from line to line");
PARAM(interleave_overlay);
MODULE_PARM_DESC(interleave_overlay, "The overlay is skewed too");
PARAM(ref_hz);
MODULE_PARM_DESC(ref_hz, "The PLL's crystal; 0 for none");
PARAM(port_bits);
MODULE_PARM_DESC(port_bits, "Pixel port pins in use; 0 for all");
PARAM(lsb_first);
MODULE_PARM_DESC(lsb_first, "A load's first pixel is in its low bits");
PARAM(two_banks);
MODULE_PARM_DESC(two_banks, "Each half of VRAM drives half of the port");
PARAM(sclk);
MODULE_PARM_DESC(sclk, "SCLK* loads the pixels");
PARAM(sclk_extra_pulse);
MODULE_PARM_DESC(sclk_extra_pulse, "A first SCLK* primes the VRAM");
PARAM(vidclk_ratio);
MODULE_PARM_DESC(vidclk_ratio, "With sclk, pixels in a VIDCLK*");
PARAM(has_mux4);
MODULE_PARM_DESC(has_mux4, "The 150 MHz Bt445 can load at 4:1");
PARAM(panel);
MODULE_PARM_DESC(panel, "none, 444, 444-falling or 888");
PARAM(panel_only);
MODULE_PARM_DESC(panel_only, "Nothing uses the analog outputs");
PARAM(no_rs2);
MODULE_PARM_DESC(no_rs2, "RS2 is grounded");
PARAM(six_bit);
MODULE_PARM_DESC(six_bit, "The 6/8 pin is low");
PARAM(setup_high);
MODULE_PARM_DESC(setup_high, "SETUP is high");
PARAM(truecol_low);
MODULE_PARM_DESC(truecol_low, "TRUECOL* is low");
PARAM(dual_edge);
MODULE_PARM_DESC(dual_edge, "A byte can come on each clock edge");

PARAM(monitor);
MODULE_PARM_DESC(monitor, "A monitor is plugged in");
PARAM(retrace);
MODULE_PARM_DESC(retrace, "The timing generator runs");
PARAM(lose_state);
MODULE_PARM_DESC(lose_state, "Suspend resets the chip and the board, but keeps memory");
PARAM(absent);
MODULE_PARM_DESC(absent, "no, or what the empty socket reads: ones or zeros");
PARAM(stuck_entry);
MODULE_PARM_DESC(stuck_entry, "The palette entry with stuck bits");
PARAM(stuck_low);
MODULE_PARM_DESC(stuck_low, "Its bits that stay 0, as 0xRRGGBB");
PARAM(stuck_high);
MODULE_PARM_DESC(stuck_high, "Its bits that stay 1");
PARAM(dead_dacs);
MODULE_PARM_DESC(dead_dacs, "Guns that give no current: red (1), green (2), blue (4)");

static int __init emu_init(void)
{
	int err = platform_driver_register(&emu_driver);

	if (err)
		return err;

	if (board_wanted) {
		board = emu_draft_build(&draft);
		err = PTR_ERR_OR_ZERO(board);
		if (err)
			goto unregister;
	}

	err = emu_configfs_register();
	if (!err)
		return 0;

	ramdac_emu_destroy(board);
unregister:
	platform_driver_unregister(&emu_driver);

	return err;
}
module_init(emu_init);

static void __exit emu_exit(void)
{
	emu_configfs_unregister();
	ramdac_emu_destroy(board);
	platform_driver_unregister(&emu_driver);
}
module_exit(emu_exit);

MODULE_DESCRIPTION("Emulated graphics board with a Brooktree RAMDAC");
MODULE_LICENSE("GPL");
