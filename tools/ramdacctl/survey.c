// SPDX-License-Identifier: GPL-2.0-only
/* The report command: all that can be found out about a board, in one text file. */
#include "display.h"
#include "info.h"
#include "survey.h"

#define DEFAULT_FILE	"ramdac-report.txt"

static void survey_board(struct survey *survey)
{
	print_facts(survey->out, &survey->board);
	fprintf(survey->out, "%-13s %s\n", "output", board_read(&survey->board, "output") ?: "");
}

static void survey_wiring(struct survey *survey)
{
	const char *wiring = board_read(&survey->board, "wiring");

	if (wiring)
		fprintf(survey->out, "%s\n", wiring);
	else
		fprintf(survey->left_out, "the wiring: %m\n");
}

static void survey_registers(struct survey *survey)
{
	if (!print_registers(survey->out, &survey->board))
		fputs("the registers: they need root and a mounted debugfs\n", survey->left_out);
}

/* Vertical blankings in a second, or 0 without a mode. */
static double nominal_rate(const struct board *board)
{
	const char *mode = board_read(board, "mode") ?: "";
	double clock, h[4], v[4], rate;

	if (sscanf(mode, "%*s %*s %lfHz h=%lf/%lf/%lf/%lf v=%lf/%lf/%lf/%lf", &clock, &h[0], &h[1],
		   &h[2], &h[3], &v[0], &v[1], &v[2], &v[3]) != 9)
		return 0;
	rate = clock / (h[0] + h[1] + h[2] + h[3]) / (v[0] + v[1] + v[2] + v[3]);
	return rate * (strstr(mode, "interlaced") ? 2 : 1) / (strstr(mode, "doublescan") ? 2 : 1);
}

/* A rate that is off is no fault: a busy machine loses interrupts, and some modes are guesses. */
static void survey_retrace(struct survey *survey)
{
	double nominal = nominal_rate(&survey->board), frames, ns;
	const char *vblank = board_read(&survey->board, "vblank");
	FILE *out = survey->out;

	if (!vblank) {
		fprintf(survey->left_out, "the interrupt and the refresh rate: %m\n");
	} else if (sscanf(vblank, "interrupt %lf %lf", &frames, &ns) == 2) {
		fputs("interrupt     arrives\n", out);
		fprintf(out, "measured      %.2f Hz in %.0f frames\n", frames * 1e9 / ns, frames);
	} else if (!strcmp(vblank, "missing")) {
		fputs("interrupt     does not arrive\n", out);
		fputs("interrupt: none arrives: there is no retrace, or its line is wrong\n",
		      survey->faults);
		fputs("the refresh rate: no interrupt arrives\n", survey->left_out);
	} else if (!strcmp(vblank, "stuck")) {
		fputs("interrupt     never stopped, and was turned off\n", out);
		fputs("interrupt: it never stopped: the board does not dismiss it as expected\n",
		      survey->faults);
		fputs("the refresh rate: the interrupt is off\n", survey->left_out);
	} else if (!strcmp(vblank, "timer")) {
		fputs("interrupt     the board has none; a timer stands in\n", out);
		fputs("the refresh rate: the board has no interrupt\n", survey->left_out);
	} else {
		fputs("the interrupt and the refresh rate: the output is off\n", survey->left_out);
	}
	if (nominal)
		fprintf(out, "by the mode   %.2f Hz\n", nominal);
}

static void survey_selftest(struct survey *survey)
{
	int error = board_write(&survey->board, "selftest", "1");
	/* After other errors the file still has some earlier run's results. */
	bool fresh = !error || error == EIO || error == EOPNOTSUPP || error == EAGAIN;
	char *rest = fresh ? board_read(&survey->board, "selftest") : NULL, *line;

	if (!rest) {
		fprintf(survey->left_out, "the self-test: %s\n", strerror(fresh ? errno : error));
		return;
	}
	while ((line = next_word(&rest, "\n"))) {
		fprintf(survey->out, "%s\n", line);
		if (strstr(line, ": FAILED"))
			fprintf(survey->faults, "self-test, %s\n", line);
		else if (strstr(line, ": skipped"))
			fprintf(survey->left_out, "self-test, %s\n", line);
	}
}

static void add_section(struct survey *survey, const char *title, void (*body)(struct survey *))
{
	fprintf(survey->out, "\n== %s ==\n", title);
	/* Should the board hang the machine, the file shows how far it got. */
	fflush(survey->out);
	body(survey);
}

/* Both need the output on. If it is off, a picture is shown meanwhile. */
static void add_measurements(struct survey *survey)
{
	struct display display = { .board = survey->board };
	bool woken = strcmp(board_read(&survey->board, "output") ?: "on", "on") &&
		     !display_open(&display);

	if (woken)
		show_pattern(&display, &pattern_gray, NULL);
	add_section(survey, "Retrace", survey_retrace);
	add_section(survey, "Self-test", survey_selftest);
	if (woken)
		display_close(&display);
}

static void add_sections(struct survey *survey)
{
	fputs("ramdacctl report\n", survey->out);
	add_section(survey, "Machine", survey_machine);
	add_section(survey, "Board", survey_board);
	add_section(survey, "Wiring", survey_wiring);
	add_section(survey, "Registers", survey_registers);
	add_measurements(survey);
	add_section(survey, "Checks", survey_checks);
	add_section(survey, "Kernel log", survey_kernel_log);
}

static int write_survey(struct survey *survey)
{
	char *faults = NULL, *left_out = NULL, *rest, *line;
	size_t faults_size, left_out_size;
	int status = STATUS_OK;

	survey->faults = open_memstream(&faults, &faults_size);
	survey->left_out = open_memstream(&left_out, &left_out_size);
	if (!survey->faults || !survey->left_out)
		return fail("out of memory");
	add_sections(survey);
	if (fclose(survey->faults) || fclose(survey->left_out))
		return fail("out of memory");

	fprintf(survey->out, "\n== Left out ==\n%s\n== Faults ==\n%s",
		*left_out ? left_out : "nothing\n", *faults ? faults : "none found\n");
	for (rest = left_out; (line = next_word(&rest, "\n"));)
		note("left out: %s", line);
	for (rest = faults; (line = next_word(&rest, "\n"));)
		status = fail("fault: %s", line);
	free(faults);
	free(left_out);
	return status;
}

int cmd_report(const struct args *args)
{
	const char *path = args->word[0] ?: DEFAULT_FILE;
	struct survey survey = { .out = stdout };
	int status = hold_begin(args) ?: board_find(args, &survey.board);
	bool lost;

	if (status || !strcmp(path, "-"))
		return status ?: write_survey(&survey);

	survey.out = fopen(path, "w");
	if (!survey.out)
		return fail("%s: %m", path);
	status = write_survey(&survey);
	lost = ferror(survey.out);
	if (fclose(survey.out) || lost)
		return fail("%s: cannot write all of the report", path);
	note("the report is in %s", path);
	return status;
}
