// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */
#include <ctype.h>

#include <ramdac/version.h>

#include "replay.h"

#define TAKES(option)	BIT_ULL(OPT_##option)
#define ON_BOARD	TAKES(DEVICE)
#define REPORTS		TAKES(JSON)
#define HOLDS		TAKES(TIME)

static const struct {
	const char *name;
	const char *value;
	const char *help;
} options[OPTIONS] = {
	[OPT_AT] = { "at", "X,Y", "the cursor's top left corner (default: the center)" },
	[OPT_CHIP] = { "chip", "NAME", "the chip, where the trace does not name it" },
	[OPT_CLOCK] = { "clock", "FREQ", "the pixel clock, at the chip's clock pin" },
	[OPT_COLOR] = { "color", "RRGGBB", "its color (default: white)" },
	[OPT_COLORS] = { "colors", "C1,C2,C3", "each as RRGGBB (default: red, black, white)" },
	[OPT_COLUMNS] = { "columns", "LIST", "channels, as in time,ce,rw,c0,c1,data or ce=NAME" },
	[OPT_CURSOR] = { "cursor", "on|off", "blink the cursor and the crosshair" },
	[OPT_DECIMAL] = { "decimal", NULL, "a CSV's bus values are decimal, not hexadecimal" },
	[OPT_DEVICE] = { "device", "NAME", "the board, by its name or as fb0 or card0; also -d" },
	[OPT_FIRST] = { "first", "N", "the entry that gets the file's first color (default: 0)" },
	[OPT_FORMAT] = { "format", "NAME", "hex (the default), plain, gpl or pal" },
	[OPT_HEX] = { "hex", NULL, "a CSV's bus values are hexadecimal, whatever they look like" },
	[OPT_JSON] = { "json", NULL, "report in JSON" },
	[OPT_LOAD_RATIO] = { "load-ratio", "N", "the pixels that the board loads at once" },
	[OPT_MASK] = { "mask", "N", "the pixel planes that blink, as in 0x80" },
	[OPT_MAX] = { "max", "FREQ", "the speed grade (default: 150 MHz)" },
	[OPT_MERGE] = { "merge", "xor|or", "how it combines with the cursor" },
	[OPT_MODES] = { "modes", NULL, "list the standard modes and whether each can be reached" },
	[OPT_OVERLAY_MASK] = { "overlay-mask", "N", "the overlay planes that blink" },
	[OPT_POWER_UP] = { "power-up", NULL, "the capture starts at power-up, not in mid-stream" },
	[OPT_QUIET] = { "quiet", NULL, "leave out what the cycles did" },
	[OPT_RANGE] = { "range", "FIRST,LAST", "the entries to rotate (default: 0,255)" },
	[OPT_RATE] = { "rate", "ON/OFF", "in frames: 16/48 (Bt445: 48/16), 16/16, 32/32 or 64/64" },
	[OPT_REF] = { "ref", "FREQ", "the crystal (default: 20 MHz)" },
	[OPT_SAMPLE_RATE] = { "sample-rate", "FREQ", "the rate at which a capture was sampled" },
	[OPT_STEP] = { "step", "MS", "milliseconds between steps (default: 50)" },
	[OPT_STEPS] = { "steps", "N", "stop rotating after N steps" },
	[OPT_STRICT] = { "strict", NULL, "fail on a broken rule too, but not on a warning" },
	[OPT_THICKNESS] = { "thickness", "N", "1, 3, 5 or 7 pixels" },
	[OPT_TIME] = { "time", "SECONDS", "end after this long, if no key or signal comes first" },
	[OPT_TIME_UNIT] = { "time-unit", "TIME", "what 1 is in a capture's times, as in 1ns" },
	[OPT_VERSION] = { "version", NULL, "print the version" },
	[OPT_WINDOW] = { "window", "X,Y,W,H", "confine it to a window; 0,0,0,0 is the screen" },
};

static const struct command {
	const char *name;
	const char *arguments;
	const char *help;
	int (*run)(const struct args *args);
	int least, most;
	u64 options;
} commands[] = {
	{ "list", "", "list the boards", cmd_list, 0, 0, REPORTS },
	{ "info", "", "show a board's chip, capabilities, mode and registers",
	  cmd_info, 0, 0, ON_BOARD | REPORTS },
	{ "selftest", "", "test the chip, and name the part that fails",
	  cmd_selftest, 0, 0, ON_BOARD | REPORTS },
	{ "report", "[FILE]", "test a board, and write a file to attach to a message",
	  cmd_report, 0, 1, ON_BOARD },
	{ "palette get", "", "print the palette",
	  cmd_palette_get, 0, 0, ON_BOARD | REPORTS | TAKES(FORMAT) },
	{ "palette set", "FILE", "load a GIMP, JASC or plain palette",
	  cmd_palette_set, 1, 1, ON_BOARD | HOLDS | TAKES(FIRST) },
	{ "palette cycle", "[FILE]", "rotate the palette's colors",
	  cmd_palette_cycle, 0, 1,
	  ON_BOARD | HOLDS | TAKES(FIRST) | TAKES(RANGE) | TAKES(STEP) | TAKES(STEPS) },
	{ "cursor", "[FILE]", "show an arrow, or a text or PNG image, as the hardware cursor",
	  cmd_cursor, 0, 1, ON_BOARD | HOLDS | TAKES(AT) | TAKES(COLORS) },
	{ "crosshair", "[X,Y|off]", "place, remove or report the crosshair",
	  cmd_crosshair, 0, 1, ON_BOARD | REPORTS | TAKES(COLOR) | TAKES(THICKNESS) |
	  TAKES(WINDOW) | TAKES(MERGE) },
	{ "blink", "[off]", "set or report what blinks",
	  cmd_blink, 0, 1, ON_BOARD | REPORTS | TAKES(MASK) | TAKES(OVERLAY_MASK) |
	  TAKES(CURSOR) | TAKES(RATE) },
	{ "pattern", "NAME", "show ramps, bars, grid, swatches or gray",
	  cmd_pattern, 1, 1, ON_BOARD | HOLDS },
	{ "screenshot", "FILE", "save an emulated board's picture as PNG",
	  cmd_screenshot, 1, 1, ON_BOARD },
	{ "pll", "FREQ|MODELINE", "find the Bt445's M, N and L for a clock",
	  cmd_pll, 0, INT_MAX, REPORTS | TAKES(REF) | TAKES(MAX) | TAKES(MODES) },
	{ "replay", "FILE", "run a bus trace through a model, and explain it",
	  cmd_replay, 1, 1, ON_BOARD | REPORTS | TAKES(STRICT) | TAKES(QUIET) |
	  TAKES(CHIP) | TAKES(COLUMNS) | TAKES(DECIMAL) | TAKES(CLOCK) |
	  TAKES(HEX) | TAKES(LOAD_RATIO) | TAKES(POWER_UP) | TAKES(SAMPLE_RATE) |
	  TAKES(TIME_UNIT) },
};

static void print_entry(const char *prefix, const char *name, const char *value, const char *help)
{
	int used = printf("  %s%s %s", prefix, name, value ?: "");

	printf("%*s %s\n", max(24 - used, 0), "", help);
}

static void print_commands(void)
{
	puts("Usage: ramdacctl COMMAND [OPTION...] [ARGUMENT...]\n");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		print_entry("", commands[i].name, commands[i].arguments, commands[i].help);
	puts("\n'ramdacctl COMMAND --help' lists the options. A FILE may be - for a pipe.");
	puts("'ramdacctl --version' prints the version.");
}

static void print_options(const struct command *command)
{
	printf("Usage: ramdacctl %s [OPTION...] %s\n%c%s.\n\n", command->name, command->arguments,
	       toupper(command->help[0]), command->help + 1);
	for (int i = 0; i < OPTIONS; i++)
		if (command->options & BIT_ULL(i))
			print_entry("--", options[i].name, options[i].value, options[i].help);
	if (command->run == cmd_replay)
		replay_help();
}

/* The first word of several commands, such as "palette", gets the help of each. */
static void print_help(const struct command *command, const char *word)
{
	size_t length = word ? strlen(word) : 0;
	bool found = false;

	for (const struct command *at = commands; at < commands + ARRAY_SIZE(commands); at++) {
		if (command ? at != command :
		    !length || strncmp(at->name, word, length) || at->name[length] != ' ')
			continue;
		if (found)
			putchar('\n');
		print_options(at);
		found = true;
	}
	if (!found)
		print_commands();
}

static bool is_unit(const char *word)
{
	return word && parse_choice(word, "MHz|kHz|Hz|fs|ps|ns|us|ms") >= 0;
}

/* Takes the option at *@argv, and moves past what belongs to it. */
static int take_option(char ***argv, struct args *args)
{
	const char *given = *(*argv)++;
	const char *name = strcmp(given, "-d") ? given + 2 : "device";
	size_t length = strcspn(name, "=");
	const char *value = name[length] ? name + length + 1 : NULL;
	int i = 0;

	while (strlen(options[i].name) != length || strncmp(options[i].name, name, length))
		if (++i == OPTIONS)
			return refuse("there is no option %s; try --help", given);

	if (!options[i].value && value)
		return refuse("--%s takes no value", options[i].name);
	if (options[i].value && !value) {
		if (!**argv)
			return refuse("--%s needs %s", options[i].name, options[i].value);
		value = *(*argv)++;
	}
	/* People leave a frequency or a time unquoted: --ref 14.318 MHz. */
	if (value && is_unit(**argv)) {
		char *joined;

		if (asprintf(&joined, "%s %s", value, *(*argv)++) < 0)
			return fail("out of memory");
		value = joined;
	}
	if (value && args->option[i] && strcmp(value, args->option[i]))
		return refuse("--%s is given twice, as '%s' and '%s'", options[i].name,
			      args->option[i], value);
	args->option[i] = value ?: "";
	return STATUS_OK;
}

/* Not getopt: the "-hsync" of a modeline is an argument. */
static int split_arguments(char **argv, struct args *args, bool *help)
{
	bool only_words = false;
	int status = STATUS_OK;

	args->word = argv;
	while (*argv && !status) {
		if (only_words || (strncmp(*argv, "--", 2) && strcmp(*argv, "-d") &&
				   strcmp(*argv, "-h"))) {
			args->word[args->words++] = *argv++;
		} else if (!strcmp(*argv, "--")) {
			only_words = true;
			argv++;
		} else if (!strcmp(*argv, "--help") || !strcmp(*argv, "-h")) {
			*help = true;
			argv++;
		} else {
			status = take_option(&argv, args);
		}
	}
	args->word[args->words] = NULL;
	return status;
}

/* Removes the command's one or two words from @args. */
static const struct command *take_command(struct args *args)
{
	char name[32] = "";

	for (int words = 1; words <= min(args->words, 2); words++) {
		size_t used = strlen(name);

		snprintf(name + used, sizeof(name) - used, "%s%s", used ? " " : "",
			 args->word[words - 1]);
		for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
			if (strcmp(name, commands[i].name))
				continue;
			args->word += words;
			args->words -= words;
			return &commands[i];
		}
	}
	return NULL;
}

static int run(const struct command *command, const struct args *args)
{
	if (!command && !args->words)
		return refuse("which command? Try --help");
	if (!command && !strcmp(args->word[0], "palette"))
		return refuse("palette needs get, set or cycle");
	if (!command)
		return refuse("there is no command '%s'; try --help", args->word[0]);

	for (int i = 0; i < OPTIONS; i++)
		if (args->option[i] && !(command->options & BIT_ULL(i)))
			return refuse("%s has no option --%s", command->name, options[i].name);
	if (args->words < command->least)
		return refuse("%s needs %s", command->name, command->arguments);
	if (args->words > command->most)
		return refuse("%s: '%s' is one argument too many", command->name,
			      args->word[command->most]);
	return command->run(args);
}

int main(int argc, char **argv)
{
	const struct command *command;
	struct args args = {};
	bool help = false;
	int status = split_arguments(argv + !!argc, &args, &help);

	if (status)
		return status;

	command = take_command(&args);
	if (help)
		print_help(command, args.word[0]);
	else if (args.option[OPT_VERSION])
		puts("ramdacctl " RAMDAC_VERSION);
	else
		status = run(command, &args);

	if (fflush(stdout) || ferror(stdout))
		return fail("cannot write the output: %m");
	return status;
}
