// SPDX-License-Identifier: GPL-2.0-only
#include "timing.h"

/* The Bt481A's shortest clock cycle, for when the clock is not given. */
#define FASTEST_CLOCK_PS	9090

const char *const timing_rules[INTERVALS] = {
	"AC-WRITE", "AC-READ", "AC-RECOVERY", "AC-SELECT-SETUP", "AC-SELECT-HOLD",
	"AC-DATA-SETUP", "AC-DATA-HOLD",
};

/*
 * The least nanoseconds for each interval, which are the same in every speed grade. A read
 * must last until its data is valid, where that takes longer than the shortest strobe.
 */
static const struct port {
	const char *chips;
	u8 ns[INTERVALS];
	u8 recovery_clocks;
} ports[] = {
	{ "bt445",		{ 50, 80, 25,  0, 15, 35,  3 } },
	{ "bt451|bt457|bt458",	{ 50, 75, 25,  0, 15, 35,  3 } },
	{ "bt459",		{ 40, 75, 20,  0, 10, 15,  2 } },
	{ "bt468",		{ 45, 45, 25,  0, 10, 20,  0 } },
	{ "bt481a",		{ 50, 50,  0, 10, 10, 10, 10 }, 6 },
};

static s64 least_length(const char *chip, u32 clock_hz, enum interval interval)
{
	char single[16];

	snprintf(single, sizeof(single), "%.*s", (int)strcspn(chip, "x"), chip);
	for (const struct port *port = ports; port < ports + ARRAY_SIZE(ports); port++) {
		if (parse_choice(single, port->chips) < 0)
			continue;
		if (interval == INTERVAL_HIGH && port->recovery_clocks)
			return port->recovery_clocks *
			       (clock_hz ? PS_PER_S / clock_hz : FASTEST_CLOCK_PS);
		return port->ns[interval] * PS_PER_NS;
	}
	return 0;
}

bool timing_broken(const char *chip, u32 clock_hz, const struct event *event,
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
	s64 least = least_length(chip, clock_hz, event->interval);
	char margin[48] = "";

	if (event->length >= least || event->length + event->uncertainty > least)
		return false;

	if (event->uncertainty)
		snprintf(margin, sizeof(margin), " (sampled to within %g ns)",
			 (double)event->uncertainty / PS_PER_NS);
	snprintf(message, TIMING_MESSAGE_SIZE, "%s%s%s %g ns, and the datasheet asks for %g%s",
		 phrases[event->interval][0], event->name, phrases[event->interval][1],
		 (double)event->length / PS_PER_NS, (double)least / PS_PER_NS, margin);
	return true;
}
