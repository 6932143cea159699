// SPDX-License-Identifier: GPL-2.0-only
/* Which scope of a capture has the chip's port, and which of its channels carries each pin. */
#include "channels.h"

/**
 * struct port - the channels that one scope offers
 * @scope: which, or NULL for all that are marked as the chip's
 * @channel: for each pin, or NULL
 * @tie: another signal with as good a claim as one of them, or NULL
 * @pins: the pins that have a channel
 * @own_pins: those that have it by its own name, and not through --columns
 * @named: the user named a channel in this scope
 * @prefixed: a channel has a prefix such as dac_
 * @loose: a channel has only a loose claim
 */
struct port {
	const char *scope;
	struct channel *channel[PINS];
	const struct channel *tie;
	u32 pins;
	u32 own_pins;
	bool named;
	bool prefixed;
	bool loose;
};

/* The pins that a channel may take by its name alone: those that the chip has. */
static u32 chip_pins(const struct channels *channels)
{
	u32 given = 0, offered = 0, lacking = channels->selects == 4 ? BIT(PIN_C2) : 0;
	bool two_strobes;

	for (unsigned int i = 0; i < channels->count; i++) {
		offered |= channel_span(&channels->list[i]);
		if (channels->list[i].claim == CLAIM_GIVEN)
			given |= channel_span(&channels->list[i]);
	}

	/* Without any strobe, R/W is the direction in a list of cycles, whatever the chip. */
	if (given & (PINS_RD_WR | BIT(PIN_RW)))
		two_strobes = given & PINS_RD_WR;
	else if (channels->selects)
		two_strobes = channels->two_strobes && offered & PINS_STROBE;
	else
		two_strobes = offered & PINS_RD_WR;

	if (channels->no_strobe)
		return ~(lacking | PINS_STROBE);
	if (channels->two_strobes && two_strobes)
		lacking |= BIT(PIN_CE);
	return ~(lacking | (two_strobes ? BIT(PIN_RW) : PINS_RD_WR));
}

static int depth_of(const char *scope)
{
	int depth = !!*scope;

	for (; *scope; scope++)
		depth += !!strchr(SCOPE_SEPARATORS, *scope);
	return depth;
}

/* An FPGA's analyzer lists each net under whichever block the synthesis has left it in. */
static bool in_scope(const struct channel *channel, const char *scope)
{
	if (scope)
		return !strcmp(channel->scope, scope);
	return channel->prefixed || !*channel->scope || strcasestr(channel->scope, "dac") ||
	       strcasestr(channel->scope, "bt4");
}

/* A name that the user gave may fit in several scopes; then the nearest or outermost counts. */
static int rank_of(const struct channel *channel, const char *scope)
{
	int rank = 2 * channel->claim + (channel->width == 1);

	if (channel->claim != CLAIM_GIVEN)
		return rank;
	rank += INT_MAX / 2;
	return in_scope(channel, scope) ? rank : rank - 2 * (1 + depth_of(channel->scope));
}

static void offer(struct port *port, const struct channel **ties, struct channel *channel)
{
	for (enum pin pin = channel->pin; pin < channel->pin + channel->width; pin++) {
		const struct channel *best = port->channel[pin];
		int lead = best ? rank_of(channel, port->scope) - rank_of(best, port->scope) : 1;

		if (lead > 0) {
			port->channel[pin] = channel;
			ties[pin] = NULL;
		} else if (!lead && (!*channel->code || strcmp(channel->code, best->code))) {
			ties[pin] = channel;
		}
	}
}

static struct port find_port(struct channels *channels, const char *scope, u32 allowed)
{
	const struct channel *ties[PINS] = {};
	struct port port = { .scope = scope };
	bool prefixed_strobe = false;

	for (struct channel *at = channels->list; at < channels->list + channels->count; at++)
		if (at->claim == CLAIM_GIVEN || (BIT(at->pin) & allowed && in_scope(at, scope)))
			offer(&port, ties, at);

	for (enum pin pin = 0; pin < PINS; pin++)
		if (BIT(pin) & PINS_STROBE && port.channel[pin])
			prefixed_strobe |= port.channel[pin]->prefixed;

	for (enum pin pin = 0; pin < PINS; pin++) {
		const struct channel *channel = port.channel[pin];

		/* Beside dac_ce_n, a plain addr is some other block's. */
		if (!channel || (channel->claim == CLAIM_LOOSE && prefixed_strobe)) {
			port.channel[pin] = NULL;
			continue;
		}
		port.tie = port.tie ?: ties[pin];
		port.pins |= BIT(pin);
		port.own_pins |= channel->claim == CLAIM_GIVEN ? 0 : BIT(pin);
		port.named |= channel->claim == CLAIM_GIVEN && scope && in_scope(channel, scope);
		port.prefixed |= channel->prefixed && channel->claim != CLAIM_GIVEN;
		port.loose |= channel->claim == CLAIM_LOOSE;
	}
	return port;
}

/**
 * struct lack - a part of the port that is missing
 * @pins: in the datasheet's words
 * @role: in those of --columns
 */
struct lack {
	const char *pins;
	const char *role;
};

static struct lack lack_of(const struct port *port, u32 allowed)
{
	if (!(port->pins & BIT(PIN_RW)) && ~port->pins & PINS_RD_WR)
		return allowed & BIT(PIN_RW) ? (struct lack){ "R/W", "rw" } :
		       (struct lack){ "RD and WR", port->pins & BIT(PIN_WR) ? "rd" : "wr" };
	if (~port->pins & (BIT(PIN_C0) | BIT(PIN_C0 + 1)))
		return (struct lack){ "C0 and C1 (or RS0 and RS1), or select", "select" };
	if (~port->pins & PINS_DATA)
		return (struct lack){ "D0 to D7, or data", "data" };
	return (struct lack){};
}

/* How well a scope does as the chip's port, whatever its depth. The first things weigh most. */
static int merit_of(const struct port *port, u32 allowed)
{
	if (lack_of(port, allowed).pins)
		return __builtin_popcount(port->pins);
	return 32 * (16 + 8 * !!(port->pins & PINS_STROBE) + 4 * !!port->scope + 2 * port->named +
		     !port->loose);
}

/* Moves *@at past a run of channels in one scope, and gives that scope's port. */
static bool next_port(struct channels *channels, unsigned int *at, u32 allowed, struct port *port)
{
	if (*at == channels->count)
		return false;
	*port = find_port(channels, channels->list[*at].scope, allowed);
	while (*at < channels->count && in_scope(&channels->list[*at], port->scope))
		++*at;
	return true;
}

static struct port best_port(struct channels *channels, u32 allowed, bool may_mix_scopes)
{
	struct port best = find_port(channels, may_mix_scopes ? NULL : "", allowed), port;

	for (unsigned int at = 0; next_port(channels, &at, allowed, &port);) {
		int lead = merit_of(&port, allowed) - merit_of(&best, allowed);

		if (lead > 0 ||
		    (!lead && best.scope && depth_of(port.scope) < depth_of(best.scope)))
			best = port;
	}
	return best;
}

static bool same_strobes(const struct port *port, const struct port *other)
{
	for (enum pin pin = 0; pin < PINS; pin++) {
		const struct channel *ours = port->channel[pin], *theirs = other->channel[pin];

		if (BIT(pin) & PINS_STROBE && ours && theirs && ours != theirs &&
		    (!*ours->code || strcmp(ours->code, theirs->code)))
			return false;
	}
	return true;
}

/* A lone CE or data bus may be anything. */
static bool resembles_port(const struct port *port)
{
	u32 pins = port->own_pins;
	int parts = !!(pins & BIT(PIN_CE)) + !!(pins & BIT(PIN_RW)) + !!(pins & BIT(PIN_RD)) +
		    !!(pins & BIT(PIN_WR)) + !!(pins & PINS_SELECT) + !!(pins & PINS_DATA);

	return parts > 1 || port->prefixed;
}

/*
 * Looks at the scopes that might be the chip's port in place of @best: those around it, and
 * those beside it that do as well. Refuses what is plain from the names. Otherwise it returns
 * the outermost of them, whose levels must then agree with those of @best.
 */
static struct port find_rival(struct channels *channels, struct text *text,
			      const struct port *best, u32 allowed)
{
	struct port rival = {}, port;

	for (unsigned int at = 0; best->scope && next_port(channels, &at, allowed, &port);) {
		bool outer = scope_holds(port.scope, best->scope);
		struct lack lack = lack_of(&port, allowed);

		if (scope_holds(best->scope, port.scope) ||
		    (outer ? !resembles_port(&port) :
			     merit_of(&port, allowed) != merit_of(best, allowed)))
			continue;
		if (outer && lack.pins && port.own_pins & PINS_STROBE)
			text_refuse(text,
				    "the scope '%s' has the strobe but nothing for %s, and a signal within '%s' may differ from the pin: give --columns %s=NAME, or --columns 'scope=%s'",
				    port.scope, lack.pins, best->scope, lack.role, best->scope);
		if (!outer && !same_strobes(best, &port))
			text_refuse(text, "%s and %s both have the pins: give --columns 'scope=%s'",
				    best->scope, port.scope, best->scope);
		if (!rival.scope || depth_of(port.scope) < depth_of(rival.scope))
			rival = port;
	}
	return rival;
}

static int refuse_missing(const struct channels *channels, struct text *text, struct lack lack,
			  int leading)
{
	int wires = (int)channels->positions - leading;
	const char *select = channels->two_strobes ? "rs0,rs1,rs2" : "c0,c1";

	if (leading < 0)
		return text_refuse(text, "no variable for %s%s%s: give --columns %s=NAME",
				   lack.pins, channels->only_scope ? " in the scope " : "",
				   channels->only_scope ?: "", lack.role);
	if (wires < 3)
		return text_refuse(text,
				   "too few columns for the pins: export a column for each channel, and not one for all");

	if (wires == 12 && channels->two_strobes)
		select = "rs0,rs1";
	if (wires == 13 && !channels->two_strobes)
		select = "c0,c1,c2";
	return text_refuse(text,
			   "no columns for %s: name all in their order, as in --columns %s%.*s%s,%s,%s, or some, as in --columns %s=NAME",
			   lack.pins, leading ? "time," : "", leading ? 2 * leading - 2 : 0, "-,-,",
			   wires == 3 ? "rw" : channels->two_strobes ? "rd,wr" : "ce,rw",
			   wires >= 12 ? select : "select",
			   wires >= 12 ? "d0,d1,d2,d3,d4,d5,d6,d7" : "data", lack.role);
}

/* Moves the channels that count to the front, in the file's order, and drops the others. */
static void adopt(struct channels *channels, const struct port *port, const struct port *rival)
{
	unsigned int kept = 0;

	channels->pins = port->pins;
	channels->rival_pins = rival->own_pins & port->own_pins;
	free(channels->scope);
	free(channels->rival_scope);
	channels->scope = port->scope ? strdup(port->scope) : NULL;
	channels->rival_scope = rival->scope ? strdup(rival->scope) : NULL;
	for (enum pin pin = 0; pin < PINS; pin++) {
		if (port->channel[pin])
			port->channel[pin]->pins |= BIT(pin);
		if (channels->rival_pins & BIT(pin))
			rival->channel[pin]->rival_pins |= BIT(pin);
	}

	for (unsigned int i = 0; i < channels->count; i++) {
		struct channel channel = channels->list[i];

		if (!channel.pins && !channel.rival_pins)
			continue;
		channels->list[i] = channels->list[kept];
		channels->list[kept++] = channel;
	}
	channels_keep(channels, kept);
}

int channels_choose(struct channels *channels, struct text *text, int leading)
{
	u32 allowed = chip_pins(channels);
	struct port port = best_port(channels, allowed, leading >= 0), rival;
	struct lack lack = lack_of(&port, allowed);

	for (unsigned int i = 0; i < channels->nr_namings; i++) {
		const struct naming *naming = &channels->namings[i];

		if (naming->name && !naming->found)
			return text_refuse(text,
					   "--columns: there is no channel '%s' of the width that %s has",
					   naming->name, naming->role);
	}
	if (lack.pins)
		return refuse_missing(channels, text, lack, leading);
	if (port.pins & BIT(PIN_RW) && port.pins & PINS_RD_WR)
		return text_refuse(text, "--columns: name either rw, or rd and wr");
	if (port.tie)
		return text_refuse(text,
				   "two columns name the same signal: give --columns '%s=%s' or the other",
				   channel_role(port.tie), port.tie->name);
	if (leading < 0 && !(port.pins & PINS_STROBE) && !channels->no_strobe)
		return text_refuse(text, "no variable for the strobe: give --columns %s",
				   channels->two_strobes ? "rd=NAME,wr=NAME" : "ce=NAME");

	rival = find_rival(channels, text, &port, allowed);
	adopt(channels, &port, &rival);
	return text->status;
}
