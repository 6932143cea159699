// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>

#include "checks.h"

#define GROUP	".. for "

static const char *const lines[] = {
#include "checks.inc"
};

/* @group is "every board:", or names of boards or chips, with commas between and a colon after. */
static bool is_for(const struct board *board, const char *group)
{
	char name[64];
	int used;

	while (sscanf(group, " %63[^,:]%n", name, &used) == 1) {
		if (!strcmp(name, "every board") || !strcmp(name, board->chip) ||
		    !strcmp(name, board_read(board, "board") ?: ""))
			return true;
		group += used + (group[used] == ',');
	}
	return false;
}

static void read_check(struct check *check, const char *term)
{
	const char *scene = strstr(term, " : ");

	snprintf(check->name, sizeof(check->name), "%.*s",
		 (int)((scene ?: strchr(term, '\0')) - term), term);
	snprintf(check->scene, sizeof(check->scene), "%s", scene ? scene + strlen(" : ") : "");
	*check->question = '\0';
	while (check->next_line < ARRAY_SIZE(lines) && *lines[check->next_line] == ' ') {
		size_t used = strlen(check->question);

		snprintf(check->question + used, sizeof(check->question) - used, "%s\n",
			 lines[check->next_line++]);
	}
}

bool check_next(const struct board *board, struct check *check)
{
	while (check->next_line < ARRAY_SIZE(lines)) {
		const char *line = lines[check->next_line++];

		if (!strncmp(line, GROUP, strlen(GROUP))) {
			check->applies = is_for(board, line + strlen(GROUP));
		} else if (check->applies && isalpha(*line)) {
			read_check(check, line);
			return true;
		}
	}
	return false;
}
