// SPDX-License-Identifier: GPL-2.0-only
/* The fields of each chip's registers, for "info" and "replay". */
#include "decode.h"
#include "text.h"

/**
 * struct field - some bits of a register
 * @chips: which chips have it
 * @names: what the models and the drivers call the register, squeezed and without "register"
 * @mask: its bits
 * @label: what it is
 * @values: a word for each code, or NULL to show it as a number
 * @offset: added to that number
 */
struct field {
	const char *chips;
	const char *names;
	u8 mask;
	const char *label;
	const char *values;
	u8 offset;
};

#define BT458		"bt451|bt457|bt458"
#define BT459		"bt459|bt468"
#define SWITCH		"off|on"
#define BLINK_RATES	"16/48|16/16|32/32|64/64"
#define PEDESTAL	"0 IRE|7.5 IRE"
#define NIBBLE		"high nibble|low nibble"
#define GUNS		"none|red|green||blue"
#define PIXELS		"A|B|C|D|E"
#define PSEUDO_COLOR	"8-bit|8-bit|8-bit|8-bit|8-bit|8-bit|8-bit|8-bit"
#define TRUE_COLOR \
	"555 dual-edge|32-bit|555 single-edge||565 dual-edge||565 single-edge|24-bit"

static const struct field fields[] = {
	{ BT458, "command", 0x80, "multiplex", "4:1|5:1" },
	{ BT458 "|bt445", "command|command0", 0x40, "overlay 0 shows", "its color|the palette" },
	{ BT458, "command", 0x30, "blink rate", BLINK_RATES },
	{ "bt445", "command0", 0x30, "blink rate", "48/16|16/16|32/32|64/64" },
	{ BT458 "|bt445", "command|command0", 0x0c, "overlay blink mask" },
	{ BT458 "|bt445", "command|command0", 0x03, "overlay read mask" },
	{ BT458 "|bt445", "test|test0", 0x07, "DAC", GUNS },
	{ BT458 "|bt445", "test|test0", 0x08, "reads the", NIBBLE },

	{ "bt459", "command0", 0xc0, "multiplex", "|4:1|1:1|5:1" },
	{ BT459, "command0", 0x20, "overlay 0 shows", "the palette|its color" },
	{ BT459, "command0", 0x0c, "blink rate", BLINK_RATES },
	{ "bt459", "command0", 0x03, "bits per pixel", "8|4|2|1" },
	{ BT459, "command1", 0xe0, "pan" },
	{ "bt459", "command1", 0x0f, "zoom", NULL, 1 },
	{ BT459, "command2", 0x80, "sync", SWITCH },
	{ BT459, "command2", 0x40, "pedestal", PEDESTAL },
	{ BT459, "command2", 0x30, "palette loads", "all guns|red|green|blue" },
	{ BT459, "command2", 0x08, "PLL output", "SYNC*|BLANK*" },
	{ "bt459", "command2", 0x04, "overlays", "normal|X" },
	{ BT459, "command2", 0x02, "cursor", "normal|X" },
	{ BT459, "command2", 0x01, "test mode", "signature|data strobe" },
	{ "bt459", "interleave", 0xe0, "interleave" },
	{ "bt459", "interleave", 0x1c, "first pixel", PIXELS },
	{ "bt459", "interleave", 0x02, "overlay interleave", SWITCH },
	{ "bt459", "interleave", 0x01, "underlay", SWITCH },
	{ BT459, "test", 0xf0, "compares",
	  "nothing|||||green to 145 mV|green to blue|||red to 145 mV|red to blue" },
	{ BT459, "test", 0x07, "test pixel", PIXELS "|F|G|H" },
	{ BT459, "cursorcommand", 0xc0, "cursor planes", "off|0|1|both" },
	{ BT459, "cursorcommand", 0x30, "crosshair planes", "off|0|1|both" },
	{ BT459, "cursorcommand", 0x08, "merge", "XOR|OR" },
	{ BT459, "cursorcommand", 0x06, "thickness", "1|3|5|7" },
	{ BT459, "cursorcommand", 0x01, "blink", SWITCH },

	{ "bt445", "command1", 0x80, "sync on green", SWITCH },
	{ "bt445", "command1", 0x40, "pedestal", PEDESTAL },
	{ "bt445", "command1", 0x18, "power", "on|DACs off|DACs and RAM off|clocks off" },
	{ "bt445", "command1", 0x04, "expansion", "sparse|contiguous" },
	{ "bt445", "command1", 0x02, "signature", SWITCH },
	{ "bt445", "command1", 0x01, "pipeline reset bit" },
	{ "bt445", "test1", 0xc0, "operand 1", "none|green|red" },
	{ "bt445", "test1", 0x30, "operand 2", "none|145 mV|blue" },
	{ "bt445", "digitaloutputcontrol|digitaloutput", 0x80, "panel", "4-4-4|8-8-8" },
	{ "bt445", "digitaloutputcontrol|digitaloutput", 0x20, "color outputs", SWITCH },
	{ "bt445", "digitaloutputcontrol|digitaloutput", 0x01, "PCLK", SWITCH },
	{ "bt445", "vidclkcyclecontrol|vidclk", 0x3f, "divisor", NULL, 1 },
	{ "bt445", "pixelpllrate0|pllrate0", 0x3f, "M" },
	{ "bt445", "pixelpllrate1|pllrate1", 0x0f, "N", NULL, 1 },
	{ "bt445", "pixelpllrate1|pllrate1", 0xc0, "L", "1|2|4|8" },
	{ "bt445", "pllcontrol", 0x80, "pixel PLL", SWITCH },
	{ "bt445", "pllcontrol", 0x40, "MCLK", SWITCH },
	{ "bt445", "pllcontrol", 0x30, "CPU clock", "50 MHz|40 MHz|33 MHz|25 MHz" },
	{ "bt445", "pllcontrol", 0x0f, "VCO gain" },
	{ "bt445", "pixelloadcontrol|pixelload", 0x20, "extra SCLK* pulses", SWITCH },
	{ "bt445", "pixelloadcontrol|pixelload", 0x08, "SCLK*", SWITCH },
	{ "bt445", "pixelloadcontrol|pixelload", 0x04, "VIDCLK*", SWITCH },
	{ "bt445", "pixelportstartposition|startposition", 0xff, "starts below port bit" },
	{ "bt445", "pixelformatcontrol|pixelformat", 0x80, "unpacking", "MSB first|LSB first" },
	{ "bt445", "pixelformatcontrol|pixelformat", 0x20, "cursor", SWITCH },
	{ "bt445", "pixelformatcontrol|pixelformat", 0x10, "cursor color 0", SWITCH },
	{ "bt445", "pixelformatcontrol|pixelformat", 0x08, "overlay", SWITCH },
	{ "bt445", "pixelformatcontrol|pixelformat", 0x03, "bypass", "never|always|by pixel" },
	{ "bt445", "mpxrate", 0x3f, "pixels per load", NULL, 1 },
	{ "bt445", "pixeldepthcontrol|pixeldepth", 0xff, "bits per pixel" },

	{ "bt481a", "commanda", 0xf0, "pixels", PSEUDO_COLOR "|" TRUE_COLOR },
	{ "bt481a", "commanda", 0x04, "RS2", "from the pin|forced" },
	{ "bt481a", "commanda", 0x02, "order", "RGB|BGR" },
	{ "bt481a", "commanda", 0x01, "indirect registers", SWITCH },
	{ "bt481a", "commandb", 0x40, "overlay in true color", SWITCH },
	{ "bt481a", "commandb", 0x20, "pedestal", PEDESTAL },
	{ "bt481a", "commandb", 0x1c, "sync on", "none|R|G|RG|B|RB|GB|RGB" },
	{ "bt481a", "commandb", 0x02, "color bits", "6|8" },
	{ "bt481a", "commandb", 0x01, "sleep", SWITCH },
};

static int describe_field(char *out, size_t size, const struct field *field, u8 value)
{
	unsigned int code = FIELD_GET(field->mask, value);
	const char *word = field->values;
	int length;

	if (!word)
		return snprintf(out, size, "%s %u", field->label, code + field->offset);

	while (code--) {
		word = strchrnul(word, '|');
		word += !!*word;
	}
	length = strcspn(word, "|");
	if (!length)
		return snprintf(out, size, "%s reserved", field->label);
	return snprintf(out, size, "%s %.*s", field->label, length, word);
}

void decode_register(char out[DECODE_SIZE], const char *chip, const char *name, u8 value)
{
	char single[16], key[64], *noise;
	size_t used = 0;

	snprintf(single, sizeof(single), "%.*s", (int)strcspn(chip, "x"), chip);
	squeeze(key, sizeof(key), name);
	noise = strstr(key, "register");
	if (noise)
		memmove(noise, noise + strlen("register"), strlen(noise + strlen("register")) + 1);

	*out = '\0';
	for (size_t i = 0; i < ARRAY_SIZE(fields) && used + 2 < DECODE_SIZE; i++) {
		if (parse_choice(single, fields[i].chips) < 0 ||
		    parse_choice(key, fields[i].names) < 0)
			continue;
		used += snprintf(out + used, DECODE_SIZE - used, "%s", used ? ", " : "");
		used += describe_field(out + used, DECODE_SIZE - used, &fields[i], value);
	}
}
