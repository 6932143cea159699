// SPDX-License-Identifier: GPL-2.0-only
#include "timing.h"

/* The Bt481A's shortest clock cycle, for when the clock is not given. */
#define FASTEST_CLOCK_PS	9090

const char *const timing_rules[INTERVALS] = {
	"AC-WRITE", "AC-READ", "AC-RECOVERY", "AC-SELECT-SETUP", "AC-SELECT-HOLD",
	"AC-DATA-SETUP", "AC-DATA-HOLD",
};

static const struct timing_port ports[] = {
	{ "bt445",		{ 50, 80, 25,  0, 15, 35,  3 } },
	{ "bt451|bt457|bt458",	{ 50, 75, 25,  0, 15, 35,  3 } },
	{ "bt459",		{ 40, 75, 20,  0, 10, 15,  2 } },
	{ "bt468",		{ 45, 45, 25,  0, 10, 20,  0 } },
	{ "bt481a",		{ 50, 50,  0, 10, 10, 10, 10 }, 6 },
};

const struct timing_port *timing_find(const char *chip)
{
	char single[16];

	snprintf(single, sizeof(single), "%.*s", (int)strcspn(chip, "x"), chip);
	for (size_t i = 0; i < ARRAY_SIZE(ports); i++)
		if (parse_choice(single, ports[i].chips) >= 0)
			return &ports[i];
	return NULL;
}

static s64 least_length(const struct timing_port *port, u32 clock_hz, enum interval interval)
{
	if (interval == INTERVAL_HIGH && port->recovery_clocks)
		return port->recovery_clocks * (clock_hz ? PS_PER_S / clock_hz : FASTEST_CLOCK_PS);
	return port->ns[interval] * PS_PER_NS;
}

enum timing_verdict timing_judge(const struct timing_port *port, u32 clock_hz,
				 const struct measurement *measured,
				 char message[TIMING_MESSAGE_SIZE])
{
	static const char *const phrases[INTERVALS][2] = {
		{ "", " is low for" },
		{ "a read holds ", " low for" },
		{ "the port rests before ", " falls for" },
		{ "before ", " falls, the select is steady for" },
		{ "after ", " falls, the select or direction is held for" },
		{ "before ", " rises, the data is steady for" },
		{ "after ", " rises, the data is held for" },
	};
	const char *const *phrase = phrases[measured->interval];
	s64 least = least_length(port, clock_hz, measured->interval);
	bool in_doubt = measured->length + measured->uncertainty > least;
	char margin[80] = "";

	if (measured->length >= least)
		return TIMING_MET;

	if (measured->uncertainty)
		snprintf(margin, sizeof(margin), " (sampled to within %g ns%s)",
			 (double)measured->uncertainty / PS_PER_NS,
			 in_doubt ? ", so it may be enough" : "");
	snprintf(message, TIMING_MESSAGE_SIZE, "%s%s%s %g ns, and the datasheet asks for %g%s",
		 phrase[0], measured->strobe, phrase[1], (double)measured->length / PS_PER_NS,
		 (double)least / PS_PER_NS, margin);
	return in_doubt ? TIMING_IN_DOUBT : TIMING_BROKEN;
}
