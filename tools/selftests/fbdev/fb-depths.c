// SPDX-License-Identifier: GPL-2.0-only
/* Every depth and visual: what is reported, the picture, and the console's text. */
#include <errno.h>
#include <linux/kd.h>
#include <stdio.h>
#include <string.h>

#include "lib/fb.h"

#define GANGS		"bt457x3 bt459x3 bt468x3"
#define HIGH_COLOR	"bt445 bt481a"
#define TRUE_COLOR	GANGS " " HIGH_COLOR

#define PSEUDO	FB_VISUAL_PSEUDOCOLOR
#define TRUE	FB_VISUAL_TRUECOLOR
#define DIRECT	FB_VISUAL_DIRECTCOLOR

/* Fields are written as for fbset -rgba. A chip that is not named refuses the request. */
static const struct depth {
	const char *chips;
	int depth, nonstd;
	const char *asked;
	int bpp, visual;
	const char *reported;
	const char *rounding_chips;	/* these give other fields instead */
} depths[] = {
	{ "bt445 bt459 bt459x3", 1, 0, "", 1, PSEUDO, "1/0,1/0,1/0,0/0", "" },
	{ "bt445 bt459 bt459x3", 2, 0, "", 2, PSEUDO, "2/0,2/0,2/0,0/0", "" },
	{ "bt445 bt459 bt459x3", 4, 0, "", 4, PSEUDO, "4/0,4/0,4/0,0/0", "" },
	{ "bt445", 8, 0, "3/5,3/2,2/0,0/0", 8, TRUE, "3/5,3/2,2/0,0/0",
	  "bt451 bt457 bt458 bt459 bt468 bt478 bt481a " GANGS },
	{ HIGH_COLOR, 15, 0, "", 16, TRUE, "5/10,5/5,5/0,0/0", "" },
	{ HIGH_COLOR, 16, 0, "", 16, TRUE, "5/11,6/5,5/0,0/0", "" },
	{ HIGH_COLOR, 16, NONSTD_BYPASS, "", 16, TRUE, "5/11,6/5,5/0,0/0", "" },
	{ "bt445", 16, NONSTD_DIRECTCOLOR, "", 16, DIRECT, "5/11,6/5,5/0,0/0", "" },
	{ "bt445", 16, NONSTD_DIRECTCOLOR, "5/10,5/5,5/0,1/15", 16, DIRECT, "5/10,5/5,5/0,1/15",
	  "" },
	{ "bt445", 16, 0, "4/1,5/11,3/6,0/0", 16, TRUE, "4/1,5/11,3/6,0/0", "bt481a" },
	{ TRUE_COLOR, 24, 0, "", 24, TRUE, "8/16,8/8,8/0,0/0", "" },
	{ HIGH_COLOR, 24, 0, "8/0,8/8,8/16,0/0", 24, TRUE, "8/0,8/8,8/16,0/0", GANGS },
	{ TRUE_COLOR, 32, 0, "8/16,8/8,8/0,8/24", 32, TRUE, "8/16,8/8,8/0,0/0", "" },
	{ HIGH_COLOR, 32, NONSTD_BYPASS, "8/0,8/8,8/16,0/0", 32, TRUE, "8/0,8/8,8/16,0/0", "" },
	{ "bt445 " GANGS, 32, NONSTD_DIRECTCOLOR, "", 32, DIRECT, "8/16,8/8,8/0,0/0", "" },
	{ "bt481a", 32, NONSTD_BYPASS, "8/16,8/8,8/0,8/24", 32, TRUE, "8/16,8/8,8/0,8/24", "" },
};

static struct fb_var_screeninfo request(const struct depth *depth)
{
	struct fb_var_screeninfo var = fb_vga(depth->depth);

	var.nonstd = depth->nonstd;
	if (*depth->asked &&
	    sscanf(depth->asked, "%u/%u,%u/%u,%u/%u,%u/%u", &var.red.length, &var.red.offset,
		   &var.green.length, &var.green.offset, &var.blue.length, &var.blue.offset,
		   &var.transp.length, &var.transp.offset) != 8)
		tap_bail("bad fields: %s", depth->asked);
	return var;
}

static const char *fields(const struct fb_var_screeninfo *var)
{
	static char text[128];

	snprintf(text, sizeof(text), "%u/%u,%u/%u,%u/%u,%u/%u", var->red.length, var->red.offset,
		 var->green.length, var->green.offset, var->blue.length, var->blue.offset,
		 var->transp.length, var->transp.offset);
	return text;
}

static void check_console(struct fb *fb, const char *name)
{
	console_mode(KD_TEXT);
	console_print("\033c\033[?25l");
	for (int i = 0; i < 40; i++)
		console_print("\033[%d;%dm line %d \033[7m reversed \033[m plain\n", 30 + i % 8,
			      40 + i / 3 % 8, i);
	console_expect(fb, 0, "%s: console text", name);
	console_mode(KD_GRAPHICS);
}

static void check_depth(struct fb *fb, const struct depth *depth)
{
	struct fb_var_screeninfo var = request(depth);
	char name[64];

	snprintf(name, sizeof(name), "depth %d nonstd %d %s", depth->depth, depth->nonstd,
		 depth->reported);

	if (chip_is(depth->rounding_chips)) {
		var.activate = FB_ACTIVATE_TEST;
		tap_check(!try_ioctl(fb->fd, FBIOPUT_VSCREENINFO, &var) &&
			  strcmp(fields(&var), depth->reported), "%s is rounded", name);
		return;
	}
	if (!chip_is(depth->chips)) {
		tap_check(fb_try_mode(fb, var) == EINVAL, "%s is refused", name);
		return;
	}

	/* The console keeps a mode of its own, which it takes from one set in text mode. */
	console_mode(KD_TEXT);
	if (!tap_check(!fb_try_mode(fb, var) && (int)fb->var.bits_per_pixel == depth->bpp &&
		       (int)fb->fix.visual == depth->visual &&
		       !strcmp(fields(&fb->var), depth->reported), "%s is set", name)) {
		tap_note("%u bits, visual %u, %s", fb->var.bits_per_pixel, fb->fix.visual,
			 fields(&fb->var));
		return;
	}
	check_console(fb, name);

	fb_load_colors(fb, 0, 256);
	fb_draw_pattern(fb);
	fb_expect_pattern(fb, "%s: the picture", name);
}

int main(void)
{
	struct fb fb;

	fb_start(&fb);
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++)
		check_depth(&fb, &depths[i]);
	return tap_done();
}
