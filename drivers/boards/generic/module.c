// SPDX-License-Identifier: GPL-2.0-only
/* The generic board's driver and its module parameters. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/security.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "generic.h"

static char *frontend;
module_param(frontend, charp, 0444);
MODULE_PARM_DESC(frontend, "Front end: fbdev (default), drm or none");

static struct generic_setting settings[128];
static unsigned int nr_settings;
static struct platform_device *described;

/*
 * A module's arguments may be freed before its init function runs. Built in, this
 * runs before there is memory to allocate, and the command line lasts.
 */
static int note_setting(const char *value, const struct kernel_param *param)
{
	const char *dot = strchr(param->name, '.');

	if (nr_settings == ARRAY_SIZE(settings))
		return -ENOSPC;
	if (IS_MODULE(CONFIG_RAMDAC_GENERIC) && value) {
		value = kstrdup(value, GFP_KERNEL);
		if (!value)
			return -ENOMEM;
	}

	settings[nr_settings].name = dot ? dot + 1 : param->name;
	settings[nr_settings++].value = value;
	return 0;
}

/* Called for each parameter when the module goes, or fails to load. */
static void forget_settings(void *unused)
{
	while (nr_settings)
		kfree(settings[--nr_settings].value);
}

static const struct kernel_param_ops setting_ops = {
	.flags = KERNEL_PARAM_OPS_FL_NOARG,
	.set = note_setting,
	.free = forget_settings,
};

#define SETTING(name) module_param_cb(name, &setting_ops, NULL, 0)

SETTING(dac);
MODULE_PARM_DESC(dac, "The chip's ports: [io:]ADDRESS:SIZE");
SETTING(vram);
MODULE_PARM_DESC(vram, "The frame buffer: ADDRESS:SIZE");
SETTING(control);
MODULE_PARM_DESC(control, "The board's own registers: [io:]ADDRESS:SIZE");
SETTING(overlay);
MODULE_PARM_DESC(overlay, "Overlay memory: ADDRESS:SIZE");
SETTING(irq);
MODULE_PARM_DESC(irq, "The vertical blanking interrupt");

SETTING(chip);
MODULE_PARM_DESC(chip, "bt445, bt451, bt457, bt458, bt459, bt468 or bt481a");
SETTING(grade_hz);
MODULE_PARM_DESC(grade_hz, "The chip's speed grade (default: its top one)");
SETTING(mux_ratios);
MODULE_PARM_DESC(mux_ratios, "The multiplex ratios that the board can load at");
SETTING(max_load_hz);
MODULE_PARM_DESC(max_load_hz, "The fastest that the board can load");
SETTING(gang);
MODULE_PARM_DESC(gang, "Three chips share a bus: 8-bit or 24-bit");
SETTING(look_alike);
MODULE_PARM_DESC(look_alike, "The chip may be a compatible part; do not probe it");
SETTING(sync_guns);
MODULE_PARM_DESC(sync_guns, "The guns that carry sync: red, green, blue");
SETTING(pedestal);
MODULE_PARM_DESC(pedestal, "Begin with the 7.5 IRE pedestal");
SETTING(keep_levels);
MODULE_PARM_DESC(keep_levels, "Keep the sync and pedestal that firmware set");
SETTING(overlay_bits);
MODULE_PARM_DESC(overlay_bits, "Planes of overlay memory");
SETTING(overlay_enable);
MODULE_PARM_DESC(overlay_enable, "Overlay memory drives the OLE pins (Bt459)");
SETTING(cursor_dx);
MODULE_PARM_DESC(cursor_dx, "Pixels to add to the cursor position");
SETTING(cursor_dy);
MODULE_PARM_DESC(cursor_dy, "Lines to add to the cursor position");
SETTING(interleave);
MODULE_PARM_DESC(interleave, "Pixels of skew from line to line (Bt459)");
SETTING(interleave_overlay);
MODULE_PARM_DESC(interleave_overlay, "Overlay memory is skewed too (Bt459)");
SETTING(ref_hz);
MODULE_PARM_DESC(ref_hz, "The PLL's crystal (Bt445)");
SETTING(port_bits);
MODULE_PARM_DESC(port_bits, "Pixel port pins in use (Bt445)");
SETTING(lsb_first);
MODULE_PARM_DESC(lsb_first, "The first pixel of a load is in the low bits (Bt445)");
SETTING(two_banks);
MODULE_PARM_DESC(two_banks, "Each half of VRAM drives half of the port (Bt445)");
SETTING(sclk);
MODULE_PARM_DESC(sclk, "SCLK* loads the pixels (Bt445)");
SETTING(sclk_extra_pulse);
MODULE_PARM_DESC(sclk_extra_pulse, "The first SCLK* of a line primes the VRAM (Bt445)");
SETTING(vidclk_ratio);
MODULE_PARM_DESC(vidclk_ratio, "With sclk, pixels in a period of VIDCLK* (Bt445)");
SETTING(has_mux4);
MODULE_PARM_DESC(has_mux4, "The 150 MHz part can load at 4:1 (Bt445)");
SETTING(panel);
MODULE_PARM_DESC(panel, "The flat panel port: 444, 444-falling or 888 (Bt445)");
SETTING(panel_only);
MODULE_PARM_DESC(panel_only, "The analog outputs are unused (Bt445)");
SETTING(no_rs2);
MODULE_PARM_DESC(no_rs2, "RS2 is grounded (Bt481A)");
SETTING(six_bit);
MODULE_PARM_DESC(six_bit, "The 6*/8 pin is low (Bt481A)");
SETTING(setup_high);
MODULE_PARM_DESC(setup_high, "The SETUP pin is high (Bt481A)");
SETTING(truecol_low);
MODULE_PARM_DESC(truecol_low, "The TRUECOL* pin is low (Bt481A)");
SETTING(dual_edge);
MODULE_PARM_DESC(dual_edge, "The board presents a byte on each clock edge (Bt481A)");

SETTING(dac_width);
MODULE_PARM_DESC(dac_width, "Bytes in an access to the chip: 1 (default), 2 or 4");
SETTING(dac_stride);
MODULE_PARM_DESC(dac_stride, "Bytes between register selects (default: dac_width)");
SETTING(dac_shift);
MODULE_PARM_DESC(dac_shift, "The bit of the accessed word that carries D0");
SETTING(dac_big_endian);
MODULE_PARM_DESC(dac_big_endian, "That word is big-endian");
SETTING(dac_packed);
MODULE_PARM_DESC(dac_packed, "A 32-bit write to the palette makes four cycles");
SETTING(dac_write_only);
MODULE_PARM_DESC(dac_write_only, "The chip cannot be read");
SETTING(dac_chip_stride);
MODULE_PARM_DESC(dac_chip_stride, "With gang=8-bit, bytes between the ports of the chips");
SETTING(dac_select_map);
MODULE_PARM_DESC(dac_select_map, "The place of each register select, in strides");
SETTING(dac_cycle_ns);
MODULE_PARM_DESC(dac_cycle_ns, "The least time from one access to the next");

SETTING(depths);
MODULE_PARM_DESC(depths, "The pixel sizes that the board can fetch (default: 8)");
SETTING(pitch);
MODULE_PARM_DESC(pitch, "Bytes in a line of VRAM (default: as the mode needs)");
SETTING(overlay_pitch);
MODULE_PARM_DESC(overlay_pitch, "Bytes in a line of overlay memory");
SETTING(hfreq_hz);
MODULE_PARM_DESC(hfreq_hz, "The monitor's line rates: LOWEST,HIGHEST");
SETTING(vfreq_hz);
MODULE_PARM_DESC(vfreq_hz, "The monitor's field rates: LOWEST,HIGHEST");

SETTING(control_width);
MODULE_PARM_DESC(control_width, "Bytes in a control register: 1, 2 or 4 (default)");
SETTING(control_big_endian);
MODULE_PARM_DESC(control_big_endian, "The control registers are big-endian");
SETTING(control_write_only);
MODULE_PARM_DESC(control_write_only, "They do not read back what was written");
SETTING(init_sequence);
MODULE_PARM_DESC(init_sequence, "Writes before any mode: OFFSET:VALUE[:MASK[:DELAY_US]],...");
SETTING(clock_stop_sequence);
MODULE_PARM_DESC(clock_stop_sequence, "Writes that stop and restart the chip's clock");
SETTING(blank_sequence);
MODULE_PARM_DESC(blank_sequence, "Writes that blank the picture");
SETTING(unblank_sequence);
MODULE_PARM_DESC(unblank_sequence, "Writes that show the picture");
SETTING(sync_off_sequence);
MODULE_PARM_DESC(sync_off_sequence, "Writes that stop sync");
SETTING(sync_on_sequence);
MODULE_PARM_DESC(sync_on_sequence, "Writes that start sync");
SETTING(vblank_on_sequence);
MODULE_PARM_DESC(vblank_on_sequence, "Writes that enable the interrupt");
SETTING(vblank_off_sequence);
MODULE_PARM_DESC(vblank_off_sequence, "Writes that disable the interrupt");
SETTING(vblank_ack_sequence);
MODULE_PARM_DESC(vblank_ack_sequence, "Writes that dismiss the interrupt");
SETTING(vblank_status);
MODULE_PARM_DESC(vblank_status, "The board is interrupting: OFFSET:VALUE[:MASK],...");
SETTING(sense_low);
MODULE_PARM_DESC(sense_low, "The SENSE* pin is low: OFFSET:VALUE[:MASK],...");
SETTING(base_field);
MODULE_PARM_DESC(base_field, "Where the scan-out address goes: OFFSET:SHIFT[:MASK],...");
SETTING(pitch_field);
MODULE_PARM_DESC(pitch_field, "Where the pitch goes");
SETTING(zoom_field);
MODULE_PARM_DESC(zoom_field, "Where the zoom, less one, goes");

SETTING(mode0);
MODULE_PARM_DESC(mode0, "First mode: HZ,WIDTH/FRONT/SYNC/BACK,HEIGHT/FRONT/SYNC/BACK[,WORD...]");
SETTING(mode0_sequence);
MODULE_PARM_DESC(mode0_sequence, "Writes that select mode0");
SETTING(mode1);
MODULE_PARM_DESC(mode1, "Another mode");
SETTING(mode1_sequence);
MODULE_PARM_DESC(mode1_sequence, "Writes that select mode1");
SETTING(mode2);
MODULE_PARM_DESC(mode2, "Another mode");
SETTING(mode2_sequence);
MODULE_PARM_DESC(mode2_sequence, "Writes that select mode2");
SETTING(mode3);
MODULE_PARM_DESC(mode3, "Another mode");
SETTING(mode3_sequence);
MODULE_PARM_DESC(mode3_sequence, "Writes that select mode3");
SETTING(mode4);
MODULE_PARM_DESC(mode4, "Another mode");
SETTING(mode4_sequence);
MODULE_PARM_DESC(mode4_sequence, "Writes that select mode4");
SETTING(mode5);
MODULE_PARM_DESC(mode5, "Another mode");
SETTING(mode5_sequence);
MODULE_PARM_DESC(mode5_sequence, "Writes that select mode5");
SETTING(mode6);
MODULE_PARM_DESC(mode6, "Another mode");
SETTING(mode6_sequence);
MODULE_PARM_DESC(mode6_sequence, "Writes that select mode6");
SETTING(mode7);
MODULE_PARM_DESC(mode7, "Another mode");
SETTING(mode7_sequence);
MODULE_PARM_DESC(mode7_sequence, "Writes that select mode7");

static int generic_platform_probe(struct platform_device *pdev)
{
	int *result = dev_get_platdata(&pdev->dev);
	int ret = generic_probe(pdev, frontend);

	/* For generic_create(), so that a wrong description fails the loading of the module. */
	if (result && !strcmp(pdev->name, GENERIC_NAME))
		*result = ret;
	return ret;
}

static const struct of_device_id generic_of_match[] = {
	{ .compatible = "brooktree,ramdac-board" },
	{ }
};
MODULE_DEVICE_TABLE(of, generic_of_match);

static struct platform_driver generic_driver = {
	.probe = generic_platform_probe,
	.driver = {
		.name = GENERIC_NAME,
		.of_match_table = generic_of_match,
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
};

static int __init generic_init(void)
{
	int ret = ramdac_check_frontend(NULL, frontend);

	/* The parameters can aim writes at any address. */
	if (!ret && nr_settings)
		ret = security_locked_down(LOCKDOWN_MODULE_PARAMETERS);
	if (!ret)
		ret = platform_driver_register(&generic_driver);
	if (ret || !nr_settings)
		return ret;

	described = generic_create(settings, nr_settings);
	if (IS_ERR(described))
		platform_driver_unregister(&generic_driver);
	return PTR_ERR_OR_ZERO(described);
}
module_init(generic_init);

static void __exit generic_exit(void)
{
	if (described)
		generic_destroy(described);
	platform_driver_unregister(&generic_driver);
}
module_exit(generic_exit);

MODULE_DESCRIPTION("RAMDAC display board described by device tree or module parameters");
MODULE_LICENSE("GPL");
