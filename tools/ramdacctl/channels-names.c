// SPDX-License-Identifier: GPL-2.0-only
/* What the names of a capture's channels mean, by themselves or through --columns. */
#include <ctype.h>

#include "channels.h"

#define MAX_PIN_NAME	32

const char *const pin_names[PINS] = {
	"ce", "rw", "rd", "wr", "vsync", "stop", "c0", "c1", "c2",
	"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7",
};

/* The names are squeezed. */
static const struct {
	const char *names;
	enum claim claim;
	enum pin pin;
	unsigned int width;
} signals[] = {
	{ "ce|ceb", CLAIM_OWN, PIN_CE, 1 },
	{ "cs|csb", CLAIM_LOOSE, PIN_CE, 1 },
	{ "rw|rnw|rwb", CLAIM_OWN, PIN_RW, 1 },
	{ "dir|op", CLAIM_LOOSE, PIN_RW, 1 },
	{ "rd|rdb", CLAIM_OWN, PIN_RD, 1 },
	{ "wr|wrb", CLAIM_OWN, PIN_WR, 1 },
	{ "vsync", CLAIM_OWN, PIN_VSYNC, 1 },
	{ "clockstop", CLAIM_OWN, PIN_STOP, 1 },
	{ "stop", CLAIM_WORD, PIN_STOP, 1 },
	{ "c|rs|c10|c20|rs10|rs20", CLAIM_OWN, PIN_C0, 3 },
	{ "select", CLAIM_WORD, PIN_C0, 3 },
	{ "sel|addr|address", CLAIM_LOOSE, PIN_C0, 3 },
	{ "d|db|d70", CLAIM_OWN, PIN_D0, 8 },
	{ "data|data70", CLAIM_WORD, PIN_D0, 8 },
	{ "value", CLAIM_LOOSE, PIN_D0, 8 },
	{ "c0|rs0", CLAIM_OWN, PIN_C0, 1 },
	{ "c1|rs1", CLAIM_OWN, PIN_C0 + 1, 1 },
	{ "c2|rs2", CLAIM_OWN, PIN_C2, 1 },
	{ "d0|db0", CLAIM_OWN, PIN_D0, 1 },
	{ "d1|db1", CLAIM_OWN, PIN_D0 + 1, 1 },
	{ "d2|db2", CLAIM_OWN, PIN_D0 + 2, 1 },
	{ "d3|db3", CLAIM_OWN, PIN_D0 + 3, 1 },
	{ "d4|db4", CLAIM_OWN, PIN_D0 + 4, 1 },
	{ "d5|db5", CLAIM_OWN, PIN_D0 + 5, 1 },
	{ "d6|db6", CLAIM_OWN, PIN_D0 + 6, 1 },
	{ "d7|db7", CLAIM_OWN, PIN_D0 + 7, 1 },
};

const char *channel_role(const struct channel *channel)
{
	if (channel->width == 1)
		return pin_names[channel->pin];
	return channel->pin < PIN_D0 ? "select" : "data";
}

bool is_clock_name(const char *name)
{
	return strcasestr(name, "clk") || strcasestr(name, "clock");
}

bool scope_holds(const char *outer, const char *inner)
{
	size_t length = strlen(outer);

	return !length ||
	       (!strncmp(outer, inner, length) && strchr(SCOPE_SEPARATORS, inner[length]));
}

/* An active-low pin may be written CE*, /CE, CE#, nCE or CE_n. */
static bool match_signal(const char *word, struct channel *channel)
{
	char name[MAX_PIN_NAME], *bare;
	size_t length;

	squeeze(name, sizeof(name), word);
	length = strlen(name);
	if (length && name[length - 1] == 'n')
		name[length - 1] = '\0';
	bare = name + (*name == 'n');

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		if (parse_choice(bare, signals[i].names) < 0)
			continue;
		channel->pin = signals[i].pin;
		channel->width = signals[i].width;
		channel->claim = signals[i].claim + (channel->prefixed ? CLAIM_PREFIX : 0);
		return true;
	}
	return false;
}

/* A design's net may be called top/dac_wr_n_OBUF. *@path gets the length of its "top". */
static bool match_net(char *net, struct channel *channel, int *path)
{
	char *name = net, *end;

	while ((end = strrchr(name, '_')) &&
	       parse_choice(end + 1, "obuf|ibuf|iobuf|i|o|io|b|l") >= 0)
		*end = '\0';

	for (*path = 0; !match_signal(name, channel); name = end + 1) {
		end = strpbrk(name, SCOPE_SEPARATORS);
		if (end) {
			*path = end - net;
			continue;
		}
		end = strchr(name, '_');
		if (!end)
			return false;
		*end = '\0';
		if (parse_choice(name, "dac|ramdac|mpu|bt") < 0 &&
		    strncasecmp(name, "bt4", strlen("bt4")))
			return false;
		channel->prefixed = true;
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
	*left = min_t(long, first, SHRT_MAX);
	*right = min_t(long, last, SHRT_MAX);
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
	return true;
}

static bool match_role(const char *role, struct channel *channel, int *left, int *right)
{
	char copy[MAX_PIN_NAME];
	int path;

	snprintf(copy, sizeof(copy), "%s", role);
	cut_range(copy, left, right);
	return match_net(copy, channel, &path);
}

int channels_take_columns(struct channels *channels, const char *columns)
{
	char *rest = strdup(columns), *item;

	channels->columns = rest;
	channels->namings = calloc(strlen(columns) + 1, sizeof(*channels->namings));
	if (!rest || !channels->namings)
		return fail("out of memory");

	channels->by_position = !strchr(columns, '=');
	while ((item = strsep(&rest, ","))) {
		char *role = trim(strsep(&item, "="), TEXT_BLANKS);
		char *name = item ? trim(item, TEXT_BLANKS) : NULL;
		struct channel channel = {};
		int left, right;

		if (name && !strcasecmp(role, "scope")) {
			channels->only_scope = name;
		} else if (name && !strcasecmp(role, "ce") && !strcasecmp(name, "none")) {
			channels->no_strobe = true;
		} else if (channels->by_position ||
			   (name && match_role(role, &channel, &left, &right))) {
			channels->namings[channels->nr_namings++] = (struct naming){ role, name };
		} else if (*role) {
			return refuse("--columns: '%s' is not PIN=NAME or scope=PATH; a pin is %s",
				      role, "ce, rw, rd, wr, select, c0, data, d0 or the like");
		}
	}
	return STATUS_OK;
}

static bool names_channel(const char *given, const char *scope, const char *name)
{
	size_t length = strlen(scope);

	if (length && !strncasecmp(given, scope, length) && given[length] == '.')
		given += length + 1;
	return !strcasecmp(given, name);
}

static struct naming *find_naming(struct channels *channels, const char *scope, const char *name,
				  const char *stem)
{
	struct naming *naming = channels->namings;

	if (channels->by_position)
		return channels->positions <= channels->nr_namings ?
		       naming + channels->positions - 1 : NULL;
	for (unsigned int i = 0; i < channels->nr_namings; i++, naming++)
		if (names_channel(naming->name, scope, name) ||
		    names_channel(naming->name, scope, stem))
			return naming;
	return NULL;
}

/* The range of the role counts. Without one, a bus keeps the order and the bits of its own. */
static bool take_role(const struct naming *naming, bool whole_name, struct channel *channel,
		      int left, int right, unsigned int width)
{
	int role_left = -1, role_right = -1, lowest = min(left, right);

	if (!match_role(naming->role, channel, &role_left, &role_right))
		return false;
	channel->claim = CLAIM_GIVEN;
	if (role_left >= 0 || channel->width == 1 || left < 0 || !naming->name)
		return fit_range(channel, role_left, role_right, width);
	if (whole_name || left != right)
		return fit_range(channel, left - lowest, right - lowest, width);
	return fit_range(channel, left, right, width);
}

static void free_channel(struct channel *channel)
{
	free(channel->name);
	free(channel->scope);
	free(channel->code);
}

void channels_keep(struct channels *channels, unsigned int count)
{
	while (channels->count > count)
		free_channel(&channels->list[--channels->count]);
}

void channels_free(struct channels *channels)
{
	channels_keep(channels, 0);
	free(channels->columns);
	free(channels->namings);
	free(channels->scope);
	free(channels->rival_scope);
}

/*
 * A netlist has a CE or a data bus in thousands of blocks. Forget the blocks that have ended
 * without both a select and data, unless a block that is still listed lies within them.
 */
static void forget_other_blocks(struct channels *channels, const char *next_scope)
{
	const struct channel *list = channels->list;

	while (channels->count > CHANNELS_MAX / 2) {
		const char *scope = list[channels->count - 1].scope;
		unsigned int first = channels->count;
		u32 pins = 0;

		if (scope_holds(scope, next_scope))
			return;
		for (; first && scope_holds(scope, list[first - 1].scope); first--) {
			if (list[first - 1].prefixed || list[first - 1].claim == CLAIM_GIVEN)
				return;
			pins |= channel_span(&list[first - 1]);
		}
		if (pins & PINS_SELECT && pins & PINS_DATA)
			return;
		channels_keep(channels, first);
	}
}

static char *join_path(const char *scope, const char *name, int length)
{
	char *path;

	if (asprintf(&path, "%s%s%.*s", scope, *scope && length ? "." : "", length, name) < 0)
		return NULL;
	return path;
}

static void list_channel(struct channels *channels, struct text *text, struct channel *channel)
{
	if (!channel->name || !channel->scope || !channel->code) {
		text_refuse(text, "out of memory");
	} else if (!channels->only_scope || channel->claim == CLAIM_GIVEN ||
		   !strcasecmp(channel->scope, channels->only_scope)) {
		forget_other_blocks(channels, channel->scope);
		if (channels->count < CHANNELS_MAX) {
			channels->list[channels->count++] = *channel;
			return;
		}
		text_refuse(text, "over %d channels might be the chip's: give --columns scope=PATH",
			    CHANNELS_MAX);
	}
	free_channel(channel);
}

void channels_add(struct channels *channels, struct text *text, const char *scope,
		  const char *name, const char *code, unsigned int width)
{
	struct channel channel = { .position = ++channels->positions };
	int left = -1, right = -1, path;
	char *stem = strdup(name);
	struct naming *naming;
	bool fits;

	if (!stem) {
		text_refuse(text, "out of memory");
		return;
	}
	cut_range(stem, &left, &right);
	naming = find_naming(channels, scope, name, stem);
	fits = match_net(stem, &channel, &path) && fit_range(&channel, left, right, width) &&
	       !channels->by_position;
	free(stem);
	if (naming) {
		channel.ascending = false;
		fits = take_role(naming, naming->name && names_channel(naming->name, scope, name),
				 &channel, left, right, width);
		naming->found |= fits;
	}
	if (!fits)
		return;

	channel.name = join_path(scope, name, strlen(name));
	channel.scope = join_path(scope, name, path);
	channel.code = strdup(code);
	list_channel(channels, text, &channel);
}

static void store_bits(const struct channel *channel, u32 pins, u32 value, u32 *levels)
{
	u32 reversed = 0;

	for (unsigned int bit = 0; channel->ascending && bit < channel->width; bit++)
		reversed = reversed << 1 | (value >> bit & 1);
	value = channel->ascending ? reversed : value;
	*levels = (*levels & ~pins) | (value << channel->pin & pins);
}

void channel_store(const struct channel *channel, struct levels value, struct levels *pins,
		   struct levels *rival)
{
	store_bits(channel, channel->pins, value.high, &pins->high);
	store_bits(channel, channel->pins, value.unknown, &pins->unknown);
	if (!channel->rival_pins)
		return;
	store_bits(channel, channel->rival_pins, value.high, &rival->high);
	store_bits(channel, channel->rival_pins, value.unknown, &rival->unknown);
}
