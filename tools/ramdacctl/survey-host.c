// SPDX-License-Identifier: GPL-2.0-only
/* What a report says of the machine. It takes only known fields, since others may be personal. */
#include <fcntl.h>
#include <sys/syslog.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <ramdac/version.h>

#include "survey.h"

#define MAX_RECORD	8192

static void print_first_line(FILE *out, const char *name, const char *path)
{
	FILE *file = fopen(path, "r");
	char line[128];

	if (!file)
		return;
	if (fgets(line, sizeof(line), file))
		fprintf(out, "%-13s %s\n", name, trim(line, "\n"));
	fclose(file);
}

static void print_processor(struct survey *survey)
{
	static const char wanted[] = "model name|cpu|cpu model|system type|type|machine|prom";
	FILE *file = fopen("/proc/cpuinfo", "r");
	unsigned int seen = 0;
	char line[TEXT_MAX_LINE];

	if (!file) {
		fprintf(survey->left_out, "the processor: /proc/cpuinfo: %m\n");
		return;
	}
	while (fgets(line, sizeof(line), file)) {
		char *value = strchr(line, ':'), *name;
		int field;

		if (!value)
			continue;
		*value++ = '\0';
		name = trim(line, TEXT_BLANKS);
		field = parse_choice(name, wanted);
		if (field < 0 || seen & BIT(field))
			continue;
		seen |= BIT(field);
		fprintf(survey->out, "%-13s %s\n", name, trim(value, " \t\n"));
	}
	fclose(file);
}

void survey_machine(struct survey *survey)
{
	struct utsname system;

	uname(&system);
	fprintf(survey->out, "%-13s %s\n", "ramdacctl", RAMDAC_VERSION);
	print_first_line(survey->out, "drivers", "/sys/module/ramdac_core/version");
	fprintf(survey->out, "%-13s %s %s\n", "kernel", system.release, system.version);
	fprintf(survey->out, "%-13s %s\n", "architecture", system.machine);
	print_first_line(survey->out, "model", "/proc/device-tree/model");
	print_first_line(survey->out, "model", "/sys/class/dmi/id/product_name");
	print_processor(survey);
}

/* Not any line that mentions us: the kernel's command line may, beside a host's name. */
static bool is_ours(const char *message)
{
	static const char *const starts[] = { "ramdac", "[drm] Initialized ramdac" };

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++)
		if (!strncmp(message, starts[i], strlen(starts[i])))
			return true;
	return false;
}

void survey_kernel_log(struct survey *survey)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	char record[MAX_RECORD + 1];
	ssize_t length;

	if (fd < 0) {
		fprintf(survey->left_out, "the kernel's log: /dev/kmsg: %m\n");
		return;
	}
	/* EPIPE says that old records were overwritten, and reading goes on after them. */
	while ((length = read(fd, record, MAX_RECORD)) > 0 || (length && errno == EPIPE)) {
		unsigned long long us;
		int priority, start = 0;

		record[max_t(ssize_t, length, 0)] = '\0';
		if (sscanf(record, "%d,%*u,%llu%*[^;];%n", &priority, &us, &start) == 2 &&
		    (priority & LOG_FACMASK) == LOG_KERN && is_ours(record + start))
			fprintf(survey->out, "[%5llu.%06llu] %.*s\n", us / 1000000, us % 1000000,
				(int)strcspn(record + start, "\n"), record + start);
	}
	close(fd);
}
