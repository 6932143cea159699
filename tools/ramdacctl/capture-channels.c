// SPDX-License-Identifier: GPL-2.0-only
/* Which of a capture's channels carry the chip's pins. */
#include <ctype.h>

#include "trace.h"

#define MAX_NAME	256

/* Names once squeezed. A pin's own name outranks a word that a design may use for other things. */
static const struct {
	const char *own;
	const char *loose;
	enum pin pin;
	unsigned int width;
} signals[] = {
	{ "ce", "cs", PIN_CE, 1 },
	{ "rw|rnw", "dir|op", PIN_RW, 1 },
	{ "rd", NULL, PIN_RD, 1 },
	{ "wr", NULL, PIN_WR, 1 },
	{ "vsync", NULL, PIN_VSYNC, 1 },
	{ "clockstop", "stop", PIN_STOP, 1 },
	{ "c|rs|c10|c20|rs10|rs20", "select|sel|addr|address", PIN_C0, 3 },
	{ "d|db|d70", "data|data70|value", PIN_D0, 8 },
	{ "c0|rs0", NULL, PIN_C0, 1 },
	{ "c1|rs1", NULL, PIN_C0 + 1, 1 },
	{ "c2|rs2", NULL, PIN_C0 + 2, 1 },
	{ "d0|db0", NULL, PIN_D0, 1 },
	{ "d1|db1", NULL, PIN_D0 + 1, 1 },
	{ "d2|db2", NULL, PIN_D0 + 2, 1 },
	{ "d3|db3", NULL, PIN_D0 + 3, 1 },
	{ "d4|db4", NULL, PIN_D0 + 4, 1 },
	{ "d5|db5", NULL, PIN_D0 + 5, 1 },
	{ "d6|db6", NULL, PIN_D0 + 6, 1 },
	{ "d7|db7", NULL, PIN_D0 + 7, 1 },
};

enum { RANK_SINGLE = 1, RANK_OWN = 2, RANK_GIVEN = 4 };

const char *channel_name(const struct channel *channel)
{
	static const char *const names[PINS] = {
		"ce", "rw", "rd", "wr", "vsync", "stop", "c0", "c1", "c2",
		"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7",
	};

	if (channel->width == 1)
		return names[channel->pin];
	return channel->pin < PIN_D0 ? "select" : "data";
}

/* An active-low pin may be written CE*, /CE, CE#, nCE or CE_n. */
static bool match_signal(const char *word, struct channel *channel)
{
	char name[MAX_NAME], *bare;
	size_t length;

	squeeze(name, sizeof(name), word);
	length = strlen(name);
	if (length && name[length - 1] == 'n')
		name[length - 1] = '\0';
	bare = name + (*name == 'n');

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		bool own = parse_choice(bare, signals[i].own) >= 0;

		if (!own && (!signals[i].loose || parse_choice(bare, signals[i].loose) < 0))
			continue;
		channel->pin = signals[i].pin;
		channel->width = signals[i].width;
		channel->rank = own ? RANK_OWN : 0;
		return true;
	}
	return false;
}

/* A design's net may be called top/dac_wr_n_OBUF. */
static bool match_net(char *name, struct channel *channel)
{
	char *end;

	while ((end = strrchr(name, '_')) &&
	       parse_choice(end + 1, "obuf|ibuf|iobuf|i|o|io|b|l") >= 0)
		*end = '\0';

	while (!match_signal(name, channel)) {
		end = strpbrk(name, "/|.");
		if (!end) {
			end = strchr(name, '_');
			if (!end)
				return false;
			*end = '\0';
			if (parse_choice(name, "dac|ramdac|mpu|bt") < 0 &&
			    strncasecmp(name, "bt4", strlen("bt4")))
				return false;
		}
		name = end + 1;
	}
	return true;
}

/* Cuts off [7:0], [7..0], <3> or the like. Without one, @left and @right stay. */
static void cut_range(char *name, int *left, int *right)
{
	char *open = NULL, *end;
	long first, last;

	for (char *at = name; (at = strpbrk(at, "[<(")); at++)
		open = at;
	if (!open || !isdigit((u8)open[1]))
		return;
	first = strtol(open + 1, &end, 10);
	last = first;
	end += strspn(end, ":.- ");
	if (isdigit((u8)*end))
		last = strtol(end, &end, 10);
	if (strlen(end) != 1 || !strchr("]>)", *end))
		return;
	*left = first < PINS ? first : PINS;
	*right = last < PINS ? last : PINS;
	*open = '\0';
	trim(name, TEXT_BLANKS);
}

static bool fit_range(struct channel *channel, int left, int right, unsigned int width)
{
	if (left < 0) {
		if (width > channel->width || (width == 1 && channel->width > 1))
			return false;
		channel->width = width ?: channel->width;
	} else {
		if (max(left, right) >= (int)channel->width ||
		    (width && (int)width != abs(left - right) + 1))
			return false;
		channel->pin += min(left, right);
		channel->width = abs(left - right) + 1;
		channel->ascending = left < right;
	}
	channel->rank += channel->width == 1 ? RANK_SINGLE : 0;
	return true;
}

static bool names_channel(const char *given, const char *scope, const char *name)
{
	size_t length = strlen(scope);

	if (length && !strncasecmp(given, scope, length) && given[length] == '.')
		given += length + 1;
	return !strcasecmp(given, name);
}

/*
 * --columns holds names by position, or items such as ce=NAME and scope=PATH. Returns false
 * if it rules the channel out. @given gets what it calls the channel, if anything.
 */
static bool apply_names(const struct capture *capture, const char *scope, const char *name,
			const char *stem, char given[MAX_NAME])
{
	char list[TEXT_MAX_LINE + 1], *rest = list, *item;
	bool by_position = !strchr(capture->names, '=');

	snprintf(list, sizeof(list), "%s", capture->names);
	for (unsigned int position = 1; (item = strsep(&rest, ",")); position++) {
		const char *value = trim(cut_value(item), TEXT_BLANKS);

		item = trim(item, TEXT_BLANKS);
		if (!by_position && !strcasecmp(item, "scope")) {
			if (strcasecmp(value, scope))
				return false;
		} else if (by_position ? position == capture->positions :
			   names_channel(value, scope, name) || names_channel(value, scope, stem)) {
			snprintf(given, MAX_NAME, "%s", item);
		}
	}
	return *given || !by_position;
}

int channels_add(struct trace *trace, const char *scope, const char *name, const char *code,
		 unsigned int width)
{
	struct capture *capture = &trace->capture;
	struct channel channel = { .position = ++capture->positions };
	char stem[TEXT_MAX_LINE + 1], given[MAX_NAME] = "";
	int left = -1, right = -1;

	snprintf(stem, sizeof(stem), "%s", name);
	cut_range(stem, &left, &right);
	if (capture->names && !apply_names(capture, scope, name, stem, given))
		return STATUS_OK;
	if (*given) {
		left = -1;
		cut_range(given, &left, &right);
	}
	if (!match_net(*given ? given : stem, &channel) || !fit_range(&channel, left, right, width))
		return STATUS_OK;

	if (capture->count == CAPTURE_MAX_CHANNELS)
		return text_refuse(trace->text,
				   "over %d channels bear a pin's name: give --columns scope=PATH",
				   CAPTURE_MAX_CHANNELS);
	if (strlen(code) >= sizeof(channel.code))
		return text_refuse(trace->text, "the code '%s' is too long", code);
	channel.rank += *given ? RANK_GIVEN : 0;
	snprintf(channel.scope, sizeof(channel.scope), "%s", scope);
	snprintf(channel.code, sizeof(channel.code), "%s", code);
	capture->channels[capture->count++] = channel;
	return STATUS_OK;
}

static u32 pins_of(const struct channel *channel)
{
	return (BIT(channel->width) - 1) << channel->pin;
}

static const char *missing_pins(u32 pins)
{
	if (!(pins & BIT(PIN_RW)) && ~pins & (BIT(PIN_RD) | BIT(PIN_WR)))
		return "R/W, or RD and WR";
	if (~pins & (BIT(PIN_C0) | BIT(PIN_C0 + 1)))
		return "C0 and C1 (or RS0 and RS1), or select";
	return ~pins & PINS_DATA ? "D0 to D7, or data" : NULL;
}

/* A channel that the user named belongs to every scope, and so do all if @scope is NULL. */
static bool in_scope(const struct channel *channel, const char *scope)
{
	return !scope || channel->rank >= RANK_GIVEN || !strcmp(channel->scope, scope);
}

static u32 pins_in(const struct capture *capture, const char *scope)
{
	u32 pins = 0;

	for (unsigned int i = 0; i < capture->count; i++)
		if (in_scope(&capture->channels[i], scope))
			pins |= pins_of(&capture->channels[i]);
	return pins;
}

static int depth_of(const char *scope)
{
	int depth = 0;

	for (; *scope; scope++)
		depth += *scope == '.';
	return depth;
}

/* The best channel for @pin. *@rival is another signal with as good a claim, if there is one. */
static struct channel *find_channel(struct capture *capture, const char *scope, enum pin pin,
				    const struct channel **rival)
{
	struct channel *best = NULL;

	*rival = NULL;
	for (unsigned int i = 0; i < capture->count; i++) {
		struct channel *at = &capture->channels[i];

		if (!in_scope(at, scope) || !(pins_of(at) & BIT(pin)))
			continue;
		if (!best || at->rank > best->rank) {
			best = at;
			*rival = NULL;
		} else if (at->rank == best->rank && (!*at->code || strcmp(at->code, best->code))) {
			*rival = at;
		}
	}
	return best;
}

static bool same_strobes(struct capture *capture, const char *scope, const char *other)
{
	const struct channel *rival;

	for (enum pin pin = PIN_CE; pin <= PIN_WR; pin++) {
		const struct channel *ours = find_channel(capture, scope, pin, &rival);
		const struct channel *theirs = find_channel(capture, other, pin, &rival);

		if (ours && theirs && strcmp(ours->code, theirs->code))
			return false;
	}
	return true;
}

/* The outermost scope that has the whole port; NULL if the pins are spread over several. */
static const char *choose_scope(struct trace *trace)
{
	struct capture *capture = &trace->capture;
	const char *best = NULL, *rival = NULL;

	for (unsigned int i = 0; i < capture->count; i++) {
		const char *scope = capture->channels[i].scope;

		if (missing_pins(pins_in(capture, scope)))
			continue;
		if (!best || depth_of(scope) < depth_of(best)) {
			best = scope;
			rival = NULL;
		} else if (depth_of(scope) == depth_of(best) &&
			   !same_strobes(capture, best, scope)) {
			rival = scope;
		}
	}
	if (rival)
		text_refuse(trace->text, "%s and %s both have the pins: give --columns scope=%s",
			    best, rival, best);
	return best;
}

static int refuse_missing(struct trace *trace, const char *missing, unsigned int leading)
{
	const struct capture *capture = &trace->capture;
	bool wires = capture->positions >= leading + 12;
	const char *select = capture->two_strobes ? "rs0,rs1,rs2" : "c0,c1";

	if (capture->positions == leading + 12 && capture->two_strobes)
		select = "rs0,rs1";
	if (capture->positions == leading + 13 && !capture->two_strobes)
		select = "c0,c1,c2";
	return text_refuse(trace->text,
			   "no columns for %s: name all in their order, as in --columns %s%.*s%s,%s,%s, or some, as in --columns %s=NAME",
			   missing, leading ? "time," : "", leading ? 2 * (int)leading - 2 : 0,
			   "-,-,", capture->two_strobes ? "rd,wr" : "ce,rw",
			   wires ? select : "select", wires ? "d0,d1,d2,d3,d4,d5,d6,d7" : "data",
			   capture->two_strobes ? "wr" : "rw");
}

int channels_choose(struct trace *trace, unsigned int leading)
{
	struct capture *capture = &trace->capture;
	const char *scope = choose_scope(trace), *missing;
	unsigned int kept = 0;

	capture->pins = pins_in(capture, scope);
	missing = missing_pins(capture->pins);
	if (missing)
		return refuse_missing(trace, missing, leading);

	for (enum pin pin = 0; pin < PINS; pin++) {
		const struct channel *rival;
		struct channel *channel = find_channel(capture, scope, pin, &rival);

		if (rival)
			return text_refuse(trace->text,
					   "two columns name the same signal: give --columns %s=NAME",
					   channel_name(rival));
		if (channel)
			channel->pins |= BIT(pin);
	}

	for (unsigned int i = 0; i < capture->count; i++)
		if (capture->channels[i].pins)
			capture->channels[kept++] = capture->channels[i];
	capture->count = kept;
	return trace->text->status;
}

static u32 to_pins(const struct channel *channel, u32 value)
{
	u32 reversed = 0;

	for (unsigned int bit = 0; channel->ascending && bit < channel->width; bit++)
		reversed = reversed << 1 | (value >> bit & 1);
	return (channel->ascending ? reversed : value) << channel->pin & channel->pins;
}

void channel_store(const struct channel *channel, u32 high, u32 unknown, struct sample *sample)
{
	sample->high = (sample->high & ~channel->pins) | to_pins(channel, high);
	sample->unknown = (sample->unknown & ~channel->pins) | to_pins(channel, unknown);
}
