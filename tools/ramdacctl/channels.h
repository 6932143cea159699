/* SPDX-License-Identifier: GPL-2.0-only */
/* A capture's channels: what their names mean, and which of them carry the chip's pins. */
#ifndef RAMDACCTL_CHANNELS_H
#define RAMDACCTL_CHANNELS_H

#include "text.h"

#define CHANNELS_MAX		4096
#define SCOPE_SEPARATORS	"./|"
#define LITESCOPE_CLOCK		"scope_clk"

enum pin {
	PIN_CE,
	PIN_RW,
	PIN_RD,
	PIN_WR,
	PIN_VSYNC,
	PIN_STOP,
	PIN_C0,
	PIN_C2 = PIN_C0 + 2,
	PIN_D0,
	PINS = PIN_D0 + 8
};

#define PINS_RD_WR	(BIT(PIN_RD) | BIT(PIN_WR))
#define PINS_STROBE	(BIT(PIN_CE) | PINS_RD_WR)
#define PINS_SELECT	GENMASK(PIN_C2, PIN_C0)
#define PINS_DATA	GENMASK(PINS - 1, PIN_D0)

/* How surely a name means a pin. A prefix such as dac_ adds to it. */
enum claim {
	CLAIM_LOOSE,		/* a word that a design uses for other things too */
	CLAIM_WORD = 2,		/* select, data or stop */
	CLAIM_PREFIX = 3,
	CLAIM_OWN = 4,		/* the pin's own name */
	CLAIM_GIVEN = 8,	/* by --columns */
};

/**
 * struct levels - a bit for each pin
 * @high: it is high
 * @unknown: it is x or z
 */
struct levels {
	u32 high;
	u32 unknown;
};

/**
 * struct channel - a column or variable that bears the name of a pin or a bus
 * @name: as --columns takes it, with its scope
 * @scope: the block of the design that it belongs to
 * @code: which stands for a VCD's variable
 * @position: among all columns or variables, from 1
 * @pin: its lowest pin
 * @width: how many pins
 * @ascending: its leftmost bit is the lowest pin
 * @prefixed: its name starts with dac_ or the like
 * @claim: of two channels for one pin, the one with the higher claim counts
 * @radix: that a CSV states for it, negative if its values are signed; or 0
 * @pins: the pins for which it counts
 * @rival_pins: the pins for which it must agree with the channel that counts
 */
struct channel {
	char *name;
	char *scope;
	char *code;
	unsigned int position;
	enum pin pin;
	unsigned int width;
	bool ascending;
	bool prefixed;
	int claim;
	int radix;
	u32 pins;
	u32 rival_pins;
};

/**
 * struct naming - one item of --columns
 * @role: such as ce or data
 * @name: of the file's channel, or NULL if the item goes by its position
 * @found: the file has such a channel
 */
struct naming {
	char *role;
	char *name;
	bool found;
};

/**
 * struct channels - those of a file
 * @selects: how many register selects the chip has, or 0 if there is no chip
 * @two_strobes: the chip has RD* and WR*, and neither CE* nor R/W
 * @columns: a copy of --columns, or NULL
 * @namings: its items that name a channel
 * @nr_namings: how many
 * @by_position: they name every channel, in the file's order
 * @only_scope: the scope that it asks for, or NULL
 * @no_strobe: it says that each row is one cycle
 * @list: the channels that bear a pin's name; after channels_choose(), those that count
 * @count: how many
 * @positions: how many channels the file has, of any name
 * @pins: the pins that the capture has
 * @scope: where they are, or NULL if in several scopes
 * @rival_pins: the pins that another scope might carry as well
 * @rival_scope: that scope
 */
struct channels {
	unsigned int selects;
	bool two_strobes;
	char *columns;
	struct naming *namings;
	unsigned int nr_namings;
	bool by_position;
	const char *only_scope;
	bool no_strobe;
	struct channel list[CHANNELS_MAX];
	unsigned int count;
	unsigned int positions;
	u32 pins;
	char *scope;
	u32 rival_pins;
	char *rival_scope;
};

extern const char *const pin_names[PINS];

/**
 * channels_take_columns() - take the value of --columns
 * @channels: zeroed, apart from the chip's pins
 * @columns: the value
 *
 * Return: a status.
 */
int channels_take_columns(struct channels *channels, const char *columns);

/**
 * channels_add() - offer the file's next channel
 * @channels: those so far
 * @text: the file, which is refused if it has too many
 * @scope: of a VCD's variable, else ""
 * @name: which may start with a further path
 * @code: of a VCD's variable, else ""
 * @width: in bits, or 0 where the file does not tell
 */
void channels_add(struct channels *channels, struct text *text, const char *scope,
		  const char *name, const char *code, unsigned int width);

/**
 * channels_choose() - settle which channel carries each pin, or refuse the file
 * @channels: all that the file has
 * @text: the file
 * @leading: how many columns at the start count time or samples; negative for a VCD
 *
 * Return: the file's status.
 */
int channels_choose(struct channels *channels, struct text *text, int leading);

/**
 * channels_keep() - forget the last channels
 * @channels: the list
 * @count: how many stay
 */
void channels_keep(struct channels *channels, unsigned int count);

/**
 * channels_free() - free all that the channels hold
 * @channels: which cannot be used afterwards
 */
void channels_free(struct channels *channels);

/**
 * channel_store() - put a channel's value on its pins
 * @channel: the channel
 * @value: with its rightmost bit in bit 0
 * @pins: the levels of the channels that count
 * @rival: those of the rival scope
 */
void channel_store(const struct channel *channel, struct levels value, struct levels *pins,
		   struct levels *rival);

/**
 * channel_role() - tell what a channel carries
 * @channel: the channel
 *
 * Return: the word that --columns has for it.
 */
const char *channel_role(const struct channel *channel);

/**
 * is_clock_name() - tell whether a channel is named like a clock
 * @name: the channel's
 *
 * Return: true if it is.
 */
bool is_clock_name(const char *name);

/**
 * scope_holds() - tell whether one scope lies within another
 * @outer: a path
 * @inner: another
 *
 * Return: true also if they are the same.
 */
bool scope_holds(const char *outer, const char *inner);

static inline u32 channel_span(const struct channel *channel)
{
	return (BIT(channel->width) - 1) << channel->pin;
}

#endif
