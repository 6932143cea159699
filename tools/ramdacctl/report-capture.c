// SPDX-License-Identifier: GPL-2.0-only
/* How a capture was read, which "replay" says before anything else. */
#include "json.h"
#include "report.h"

static const struct channel *channel_of(const struct channels *channels, enum pin pin)
{
	/* A select bus keeps its third bit only so that a select that the chip lacks is refused. */
	if (pin == PIN_C2 && channels->selects == 4)
		return NULL;
	for (unsigned int i = 0; i < channels->count; i++)
		if (channels->list[i].pins & BIT(pin))
			return &channels->list[i];
	return NULL;
}

static const char *radix_name(const struct fact *radix)
{
	return radix->value == 2 ? "binary" : radix->value == 8 ? "octal" :
	       radix->value == 10 ? "decimal" : "hexadecimal";
}

/* What the lack of a sample period means. */
static const char *period_source(const struct capture *capture)
{
	if (capture->period.value)
		return capture->period.source;
	return capture->unit.value ? "the times are taken as exact; --sample-rate changes that" :
				     "the file states none";
}

static void json_time(const char *key, double ps, const char *source)
{
	json_object(key);
	if (ps)
		json_exact("ns", ps / PS_PER_NS);
	else
		json_string("ns", NULL);
	json_string("source", source);
	json_end();
}

static void json_capture(const struct trace *trace, bool power_up)
{
	const struct capture *capture = &trace->capture;

	json_object("capture");
	json_string("format", trace->format == TRACE_VCD ? "vcd" : "csv");
	json_object("channels");
	for (enum pin pin = 0; pin < PINS; pin++) {
		const struct channel *channel = channel_of(&capture->channels, pin);

		json_string(pin_names[pin], channel ? channel->name : NULL);
	}
	json_end();
	json_string("scope", capture->channels.scope);
	json_object("radix");
	json_number("base", capture->radix.value);
	json_string("source", capture->radix.source);
	json_end();
	json_time("time_unit", capture->unit.value, capture->unit.source);
	json_time("sample_period", capture->period.value, period_source(capture));
	json_bool("power_up", power_up);
	json_end();
}

static void print_channels(const struct channels *channels)
{
	const struct channel *before = NULL;

	fputs("capture: channels: ", stdout);
	for (enum pin pin = 0; pin < PINS; pin++) {
		const struct channel *channel = channel_of(channels, pin);

		if (channel && channel != before)
			printf("%s%s=%s", before ? ", " : "", channel_role(channel), channel->name);
		before = channel ?: before;
	}
	if (!(channels->pins & PINS_STROBE))
		fputs("; no strobe, so each row is one cycle", stdout);
	if (channels->selects == 8 && !(channels->pins & BIT(PIN_C2)))
		fputs("; no c2, so it is taken as low", stdout);
	putchar('\n');
}

static void print_time(const char *what, double ps, const char *source)
{
	static const char *const units[] = { "fs", "ps", "ns", "us", "ms", "s" };
	double number = ps * 1000;
	size_t unit = 0;

	for (; number >= 999.9995 && unit + 1 < ARRAY_SIZE(units); unit++)
		number /= 1000;
	if (ps)
		printf("capture: %s: %g %s (%s)\n", what, number, units[unit], source);
	else
		printf("capture: %s: none (%s)\n", what, source);
}

void report_capture(struct report *report, const struct trace *trace, bool power_up)
{
	const struct capture *capture = &trace->capture;
	const char *scope = capture->channels.scope;

	report->capture = capture;
	if (report->json) {
		json_capture(trace, power_up);
		return;
	}

	print_channels(&capture->channels);
	printf("capture: scope: %s\n", !scope ? "several" : *scope ? scope : "the top");
	printf("capture: radix: %s (%s)\n", radix_name(&capture->radix), capture->radix.source);
	print_time("time unit", capture->unit.value, capture->unit.source);
	print_time("sample period", capture->period.value, period_source(capture));
	printf("capture: start: %s\n", power_up ? "at power-up (--power-up)" :
						   "in mid-stream (the default; --power-up changes it)");
}
