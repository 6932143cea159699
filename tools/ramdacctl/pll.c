// SPDX-License-Identifier: GPL-2.0-only
/* The pll command: the kernel's solver, for the Bt445. */
#include "json.h"
#include "text.h"

#include <ramdac/pll.h>

#define DEFAULT_REF_HZ	20000000

/**
 * struct solution - the best that a crystal can do for one clock
 * @ref_hz: the crystal
 * @max_hz: the speed grade
 * @wanted_hz: the clock
 * @frame_pixels: clocks in a refresh, or 0 if unknown
 * @pll: the setting
 * @hz: what it gives
 */
struct solution {
	u32 ref_hz;
	u32 max_hz;
	u32 wanted_hz;
	u32 frame_pixels;
	struct ramdac_pll pll;
	u32 hz;
};

/* VESA's modes, and those of the Sun and DEC monitors. */
static const struct {
	const char *name;
	u32 khz;
	u16 htotal, vtotal;
} standard_modes[] = {
	{ "640x480@60", 25175, 800, 525 },
	{ "640x480@72", 31500, 832, 520 },
	{ "640x480@75", 31500, 840, 500 },
	{ "640x480@85", 36000, 832, 509 },
	{ "720x400@70", 28322, 900, 449 },
	{ "800x600@56", 36000, 1024, 625 },
	{ "800x600@60", 40000, 1056, 628 },
	{ "800x600@72", 50000, 1040, 666 },
	{ "800x600@75", 49500, 1056, 625 },
	{ "800x600@85", 56250, 1048, 631 },
	{ "1024x768@60", 65000, 1344, 806 },
	{ "1024x768@70", 75000, 1328, 806 },
	{ "1024x768@75", 78750, 1312, 800 },
	{ "1024x768@85", 94500, 1376, 808 },
	{ "1024x864@60", 69194, 1280, 901 },
	{ "1152x864@75", 108000, 1600, 900 },
	{ "1152x900@66", 92940, 1504, 937 },
	{ "1152x900@76", 105561, 1472, 943 },
	{ "1280x720@60", 74250, 1650, 750 },
	{ "1280x960@60", 108000, 1800, 1000 },
	{ "1280x960@85", 148500, 1728, 1011 },
	{ "1280x1024@60", 108000, 1688, 1066 },
	{ "1280x1024@75", 135000, 1688, 1066 },
	{ "1280x1024@85", 157500, 1728, 1072 },
	{ "1600x1200@60", 162000, 2160, 1250 },
	{ "1920x1080@60", 148500, 2200, 1125 },
};

static int solve(struct solution *s)
{
	const struct ramdac_pll_limits *limits = &ramdac_pll_bt445;
	int error = ramdac_pll_solve(limits, s->ref_hz, s->wanted_hz, s->max_hz, &s->pll);

	if (error == -EINVAL)
		return refuse("the crystal must be from %g to %g MHz, not %g MHz",
			      limits->ref_min_hz / 1e6, limits->ref_max_hz / 1e6, s->ref_hz / 1e6);
	if (error)
		return fail("every setting is faster than %g MHz", s->max_hz / 1e6);
	s->hz = ramdac_pll_rate(s->ref_hz, &s->pll);
	return STATUS_OK;
}

static double error_percent(const struct solution *s)
{
	return 100 * ((double)s->hz - s->wanted_hz) / s->wanted_hz;
}

static void print_solution(const struct solution *s)
{
	printf("M=%u N=%u L=%u %.6f MHz, error %+.3f%%", s->pll.m, s->pll.n, s->pll.l, s->hz / 1e6,
	       error_percent(s));
	if (s->frame_pixels)
		printf(", refresh %.2f Hz", (double)s->hz / s->frame_pixels);
	putchar('\n');
}

static void json_solution(const struct solution *s, const char *mode)
{
	json_object(NULL);
	if (mode)
		json_string("mode", mode);
	json_number("ref_hz", s->ref_hz);
	json_number("wanted_hz", s->wanted_hz);
	json_number("m", s->pll.m);
	json_number("n", s->pll.n);
	json_number("l", s->pll.l);
	json_number("clock_hz", s->hz);
	json_real("error_percent", error_percent(s));
	if (s->frame_pixels)
		json_real("refresh_hz", (double)s->hz / s->frame_pixels);
	json_bool("reachable", ramdac_clock_matches(s->wanted_hz, s->hz));
	json_end();
}

static int list_modes(struct solution *s, bool json)
{
	int status = solve(s);

	if (status)
		return status;

	if (json)
		json_array(NULL);
	for (size_t i = 0; i < ARRAY_SIZE(standard_modes); i++) {
		s->wanted_hz = standard_modes[i].khz * 1000;
		s->frame_pixels = standard_modes[i].htotal * standard_modes[i].vtotal;
		solve(s);
		if (json) {
			json_solution(s, standard_modes[i].name);
			continue;
		}
		printf("%-13s %-4s", standard_modes[i].name,
		       ramdac_clock_matches(s->wanted_hz, s->hz) ? "yes" : "no");
		print_solution(s);
	}
	if (json)
		json_end();
	return STATUS_OK;
}

/* One line among any comments, so that the output of cvt or gtf can be piped in. */
static int read_clock(struct solution *s)
{
	bool found = false;
	struct text text;
	char *line;

	if (text_open(&text, "-", TEXT_MAX_SIZE))
		return STATUS_BAD_INPUT;
	while ((line = text_line(&text))) {
		const char *fault = "there is a second line: give one frequency or modeline";

		if (is_comment(line))
			continue;
		if (!found)
			fault = parse_clock(line, &s->wanted_hz, &s->frame_pixels);
		if (fault)
			return text_refuse(&text, "%s", fault);
		found = true;
	}
	return found ? text.status : text_refuse(&text, "there is no frequency or modeline");
}

static int get_clock(const struct args *args, struct solution *s)
{
	char words[TEXT_MAX_LINE] = "";
	const char *fault;
	size_t used = 0;

	if (args->words == 1 && !strcmp(args->word[0], "-"))
		return read_clock(s);

	for (int i = 0; i < args->words; i++) {
		used += snprintf(words + used, sizeof(words) - used, "%s%s", i ? " " : "",
				 args->word[i]);
		if (used >= sizeof(words))
			return refuse("the clock is over the limit of %d bytes", TEXT_MAX_LINE);
	}
	fault = parse_clock(words, &s->wanted_hz, &s->frame_pixels);
	return fault ? refuse("'%s' is no frequency or modeline: %s", words, fault) : STATUS_OK;
}

static int get_frequency(const char *words, u32 *hz)
{
	const char *fault = words ? parse_frequency(words, hz) : NULL;

	return fault ? refuse("'%s' is no frequency: %s", words, fault) : STATUS_OK;
}

int cmd_pll(const struct args *args)
{
	struct solution s = { .ref_hz = DEFAULT_REF_HZ, .max_hz = ramdac_pll_bt445.vco_max_hz };
	bool json = args->option[OPT_JSON];
	int status = get_frequency(args->option[OPT_REF], &s.ref_hz) ?:
		     get_frequency(args->option[OPT_MAX], &s.max_hz);

	if (status)
		return status;
	if (!args->words == !args->option[OPT_MODES])
		return refuse("pll needs one of a frequency, a modeline or --modes");
	if (!args->words)
		return list_modes(&s, json);

	status = get_clock(args, &s) ?: solve(&s);
	if (status)
		return status;
	if (json)
		json_solution(&s, NULL);
	else
		print_solution(&s);
	if (!ramdac_clock_matches(s.wanted_hz, s.hz))
		return fail("that is more than 1 %% off, so the driver would refuse this clock");
	return STATUS_OK;
}
