// SPDX-License-Identifier: GPL-2.0-only
/*
 * Walks the owner through the checks. The terminal may be on the very screen that is checked, so
 * each question is put before its picture and answered after it.
 */
#include "checks.h"
#include "scene.h"
#include "survey.h"

enum answer { YES, NO, SKIPPED, STOPPED, NOT_SHOWN, NO_TERMINAL, SEEN };

static const char *const answer_names[] = {
	[YES] = "yes",
	[NO] = "NO",
	[SKIPPED] = "skipped",
	[STOPPED] = "not asked: the checks were ended early",
	[NOT_SHOWN] = "not asked: the picture could not be shown",
	[NO_TERMINAL] = "not asked: there is no terminal",
};

/* A terminal's longest line fits, so none spills into the next answer. */
static char line[TEXT_MAX_LINE + 1];

/* The first word as an answer, or -1. The rest becomes @remark. */
static int parse_answer(const char **remark)
{
	char *rest = trim(line, " \t\n");
	const char *word = next_word(&rest, " \t,:") ?: "";
	int answer = parse_choice(word, "y|n|s|q");

	*remark = rest ? trim(rest, TEXT_BLANKS) : "";
	return answer < 0 ? parse_choice(word, "yes|no|skip|quit") : answer;
}

static enum answer show(const struct board *board, const char *scene)
{
	struct display display = { .board = *board };
	const char *remark;
	int answer;

	fputs("Enter shows the picture, and Enter again ends it (s skips, q quits): ", stderr);
	answer = hold_read_line(line, sizeof(line)) ? parse_answer(&remark) : STOPPED;
	if (answer == SKIPPED || answer == STOPPED)
		return answer;

	if (display_open(&display))
		return NOT_SHOWN;
	if (scene_show(&display, scene)) {
		answer = NOT_SHOWN;
	} else {
		fputs("Showing it. ", stderr);
		answer = hold_read_line(line, sizeof(line)) ? SEEN : STOPPED;
	}
	display_close(&display);
	return answer;
}

static enum answer ask(const struct board *board, const struct check *check, const char **remark)
{
	int answer;

	fprintf(stderr, "\n%s\n%s", check->name, check->question);
	answer = *check->scene ? show(board, check->scene) : SEEN;
	while (answer == SEEN || answer < 0) {
		fputs("Answer y, n, s to skip or q to quit, and then any remark: ", stderr);
		if (!hold_read_line(line, sizeof(line))) {
			*remark = "";
			return STOPPED;
		}
		answer = parse_answer(remark);
	}
	return answer;
}

void survey_checks(struct survey *survey)
{
	enum answer answer = hold_listen_to_lines() ? SEEN : NO_TERMINAL;
	struct check check = {};

	while (check_next(&survey->board, &check)) {
		const char *remark = "";

		if (answer != STOPPED && answer != NO_TERMINAL)
			answer = ask(&survey->board, &check, &remark);
		fprintf(survey->out, "%s: %s%s%s\n%s", check.name, answer_names[answer],
			*remark ? ": " : "", remark, check.question);
		fflush(survey->out);

		if (answer == NO)
			fprintf(survey->faults, "check, %s: the answer was no%s%s\n", check.name,
				*remark ? ": " : "", remark);
		else if (answer == SKIPPED || answer == NOT_SHOWN)
			fprintf(survey->left_out, "check, %s: %s\n", check.name,
				answer_names[answer]);
	}
	if (answer == NO_TERMINAL)
		fputs("the checks: there is no terminal to ask at\n", survey->left_out);
	else if (answer == STOPPED)
		fputs("the last checks: they were ended early\n", survey->left_out);
}
