// SPDX-License-Identifier: GPL-2.0-only
#include "decode.h"
#include "json.h"
#include "report.h"

#define TEXT_SIZE	(DECODE_SIZE + 128)

static const char *const gun_names[] = { "red", "green", "blue" };

static void begin_events(struct report *report)
{
	if (!report->in_events)
		json_array("events");
	report->in_events = true;
}

/* Where the file counts samples, a viewer shows the file's own times, so those are given too. */
static void print_moment(const struct report *report, double stamp)
{
	const struct capture *capture = report->capture;
	bool own = capture->has_stamps && (!capture->unit.value || capture->counts_samples ||
					   capture->unit_given);
	double ns = stamp * capture->unit.value / PS_PER_NS;

	if (capture->unit.value && report->json)
		json_exact("time_ns", ns);
	else if (capture->unit.value)
		printf(" [at %.12g ns]", ns);
	if (own && report->json)
		json_exact("file_time", stamp);
	else if (own)
		printf(" [at %.15g in the file's times]", stamp);
}

/* @finding is the event at which something of that @kind was found; both are NULL for an action. */
static void print_item(struct report *report, u64 first, u64 last, const char *device,
		       const struct event *finding, const char *kind, const char *rule,
		       const char *text)
{
	if (report->json) {
		begin_events(report);
		json_object(NULL);
		json_number("line", first);
		json_number("last_line", last);
		if (finding && report->capture)
			print_moment(report, finding->stamp);
		if (*device)
			json_string("device", device);
		json_string("kind", kind ?: "action");
		if (rule)
			json_string("rule", rule);
		json_string("text", text);
		json_end();
		return;
	}

	/* A finding looks like a compiler's, so that an editor can go to it. */
	if (kind)
		printf("%s:%llu: %s: ", report->file, first, kind);
	else if (first == last)
		printf("%llu: ", first);
	else
		printf("%llu-%llu: ", first, last);
	printf("%s%s%s%s%s", rule ?: "", rule ? ": " : "", device, *device ? ": " : "", text);
	if (finding && report->capture)
		print_moment(report, finding->stamp);
	putchar('\n');
}

static void describe_colors(const struct run *run, char *out, size_t size)
{
	const struct ramdac_model_target *first = &run->first, *last = &run->last;
	const char *unit = first->space == RAMDAC_MODEL_CURSOR_RAM ? "bytes" : "colors";
	int each = first->gun < 0 ? 1 : RAMDAC_MODEL_GUNS, used;

	used = snprintf(out, size, "%s 0x%02x", first->name, first->index);
	if (first->index != last->index || run->cycles > (u64)each)
		used += snprintf(out + used, size - used, "-0x%02x (%llu %s)", last->index,
				 DIV_ROUND_UP(run->cycles, each), unit);
	else if (run->cycles == (u64)each)
		used += snprintf(out + used, size - used, " = %s%0*x", each > 1 ? "#" : "0x",
				 2 * each, run->data);
	if (last->gun == 0 || last->gun == 1)
		snprintf(out + used, size - used, ", stopping after %s", gun_names[last->gun]);
}

static void describe_register(const struct run *run, char *out, size_t size)
{
	char meaning[DECODE_SIZE];

	decode_register(meaning, run->chip, run->last.name, run->data);
	snprintf(out, size, "%s = 0x%02x%s%s%s", run->last.name, run->data, *meaning ? " (" : "",
		 meaning, *meaning ? ")" : "");
}

static bool is_ram(enum ramdac_model_space space)
{
	return space != RAMDAC_MODEL_ADDRESS && space != RAMDAC_MODEL_REGISTER &&
	       space != RAMDAC_MODEL_INVALID;
}

/* The device's open run, or else a free one. */
static struct run *find_run(struct report *report, const char *device)
{
	struct run *spare = report->runs;

	for (struct run *run = report->runs; run < report->runs + TRACE_MAX_DEVICES; run++) {
		if (!run->cycles)
			spare = run;
		else if (!strcmp(run->device, device))
			return run;
	}
	return spare;
}

static void print_run(struct report *report, struct run *run)
{
	char text[TEXT_SIZE];
	int used;

	if (!run->cycles)
		return;

	used = snprintf(text, sizeof(text), "%s%s%s ",
			run->target == RAMDAC_MODEL_ALL ? "" : gun_names[run->target],
			run->target == RAMDAC_MODEL_ALL ? "" : " chip: ",
			run->write ? "write" : "read");
	if (run->unplaced)
		snprintf(text + used, sizeof(text) - used, "%llu byte%s at an unknown address",
			 run->cycles, run->cycles == 1 ? "" : "s");
	else if (is_ram(run->first.space))
		describe_colors(run, text + used, sizeof(text) - used);
	else
		describe_register(run, text + used, sizeof(text) - used);
	print_item(report, run->first_line, run->last_line, run->device, NULL, NULL, NULL, text);
	run->cycles = 0;
}

void report_flush(struct report *report, const char *device)
{
	print_run(report, find_run(report, device));
}

static bool continues(const struct run *run, const struct run *cycle)
{
	if (run->unplaced || cycle->unplaced)
		return run->unplaced == cycle->unplaced && run->write == cycle->write;
	return run->write == cycle->write && run->target == cycle->target &&
	       run->last.space == cycle->first.space && run->last.name == cycle->first.name &&
	       (is_ram(run->last.space) || (run->last.gun >= 0 && cycle->first.gun > 0));
}

void report_cycle(struct report *report, const struct run *cycle)
{
	u64 first_line = cycle->first_line;
	struct run *run;

	report->cycles++;
	if (report->quiet)
		return;

	run = find_run(report, cycle->device);
	if (run->cycles && continues(run, cycle)) {
		run->cycles++;
		run->last = cycle->last;
		run->last_line = cycle->last_line;
		run->data = (run->data << 8 | cycle->data) & 0xffffff;
		return;
	}

	/* An address load says nothing that the cycles after it do not. */
	if (run->cycles && run->write && run->last.space == RAMDAC_MODEL_ADDRESS &&
	    !cycle->unplaced)
		first_line = run->first_line;
	else
		print_run(report, run);
	*run = *cycle;
	run->first_line = first_line;
}

void report_event(struct report *report, const struct event *event, const char *format, ...)
{
	char text[TEXT_SIZE];
	va_list list;

	if (report->quiet)
		return;
	report_flush(report, event->device);
	va_start(list, format);
	vsnprintf(text, sizeof(text), format, list);
	va_end(list);
	print_item(report, event->line, event->line, event->device, NULL, NULL, NULL, text);
}

void report_finding(struct report *report, const struct event *event, enum finding finding,
		    const char *rule, const char *message)
{
	static const char *const kinds[FINDINGS] = { "wrong read", "error", "warning" };

	report->findings[finding]++;
	if (!message)
		return;
	/* A short time leaves the cycles as they are, so it does not cut a color in two. */
	if (event->kind != EVENT_INTERVAL)
		report_flush(report, event->device);
	print_item(report, event->line, event->line, event->device, event, kinds[finding], rule,
		   message);
}

void report_unchecked(struct report *report, const struct unchecked *item)
{
	for (int i = 0; i < REPORT_MAX_RULES; i++) {
		if (!report->unchecked[i].rule || !strcmp(report->unchecked[i].rule, item->rule)) {
			report->unchecked[i] = *item;
			return;
		}
	}
}

void report_begin(struct report *report)
{
	if (!report->json)
		return;
	json_object(NULL);
	json_string("file", report->file);
}

static void end_json(struct report *report, bool complete)
{
	begin_events(report);
	json_end();
	json_array("unchecked");
	for (int i = 0; i < REPORT_MAX_RULES && report->unchecked[i].rule; i++) {
		json_object(NULL);
		json_string("rule", report->unchecked[i].rule);
		json_string("summary", report->unchecked[i].summary);
		json_string("needs", report->unchecked[i].needs);
		json_string("option", report->unchecked[i].option);
		json_end();
	}
	json_end();
	json_number("cycles", report->cycles);
	json_number("reads_checked", report->reads_checked);
	json_number("wrong_reads", report->findings[FINDING_WRONG_READ]);
	json_number("errors", report->findings[FINDING_ERROR]);
	json_number("warnings", report->findings[FINDING_WARNING]);
	json_bool("complete", complete);
	json_end();
}

void report_end(struct report *report, bool complete)
{
	if (report->json)
		end_json(report, complete);
	if (report->json || !complete)
		return;

	for (int i = 0; i < REPORT_MAX_RULES && report->unchecked[i].rule; i++) {
		const struct unchecked *item = &report->unchecked[i];

		printf("unchecked: %s: %s (needs %s%s%s)\n", item->rule, item->summary, item->needs,
		       item->option ? ": " : "", item->option ?: "");
	}
	printf("%llu cycles, %llu reads checked, %llu wrong; %llu errors, %llu warnings\n",
	       report->cycles, report->reads_checked, report->findings[FINDING_WRONG_READ],
	       report->findings[FINDING_ERROR], report->findings[FINDING_WARNING]);
}
