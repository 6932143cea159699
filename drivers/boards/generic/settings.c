// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes a device out of module parameters. Only their syntax is judged here:
 * they become the resources and properties that a device tree would give.
 */

#define pr_fmt(fmt) "ramdac-generic: " fmt

#include <linux/ctype.h>
#include <linux/ioport.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "generic.h"

#define MAX_TEXT	2048
#define MAX_CELLS	(GENERIC_MAX_STEPS * 4)
#define MAX_ENTRIES	80
#define MAX_MODES	8
#define MODE_ENTRIES	16

/* Holds what a property points to, until the software node has taken its copy. */
struct scratch {
	const char *name;
	char text[MAX_TEXT];
	u32 cells[MAX_CELLS];
	const char *words[GENERIC_MAX_WORDS];
};

/* Each list of properties ends with an empty entry. */
struct description {
	struct resource resources[GENERIC_NR_WINDOWS + 1];
	unsigned int nr_resources;
	struct property_entry board[MAX_ENTRIES];
	struct property_entry modes[MAX_MODES][MODE_ENTRIES];
	struct scratch scratch[];
};

static int refuse(const struct scratch *s, const char *expected)
{
	pr_err("%s: expected %s\n", s->name, expected);
	return -EINVAL;
}

/* As the kernel does with parameters, takes a dash for an underscore. */
static bool same_name(const char *a, const char *b)
{
	for (; *a && *b; a++, b++)
		if (*a != *b && !(strchr("-_", *a) && strchr("-_", *b)))
			return false;
	return *a == *b;
}

static void add(struct property_entry *list, struct property_entry entry)
{
	while (list->name && strcmp(list->name, entry.name))
		list++;
	*list = entry;
}

static bool parse_cell(const char *text, u32 *cell)
{
	if (!text)
		return false;
	return !(*text == '-' ? kstrtos32(text, 0, (s32 *)cell) : kstrtou32(text, 0, cell));
}

/* Rows are parted by commas and their cells by colons. Returns the count of cells. */
static int parse_rows(struct scratch *s, enum generic_type type)
{
	static const u32 defaults[] = { 0, 0, U32_MAX, 0 };
	static const char * const syntax[] = {
		[GENERIC_SEQUENCE] = "OFFSET:VALUE[:MASK[:DELAY_US]],... (64 rows at most)",
		[GENERIC_QUICK_SEQUENCE] = "OFFSET:VALUE[:MASK[:DELAY_US]],... (64 rows at most)",
		[GENERIC_CONDITION] = "OFFSET:VALUE[:MASK],...",
		[GENERIC_FIELD] = "OFFSET:SHIFT[:MASK],...",
	};
	const unsigned int cells = generic_row_cells(type);
	const char *expected = syntax[type] ?: "a number, or numbers parted by commas";
	char *rest = s->text, *row;
	unsigned int count = 0;

	while ((row = strsep(&rest, ","))) {
		if (count + cells > MAX_CELLS)
			return refuse(s, expected);

		for (unsigned int i = 0; i < cells; i++, count++) {
			if (!row && i >= 2)
				s->cells[count] = defaults[i];
			else if (!parse_cell(strsep(&row, ":"), &s->cells[count]))
				return refuse(s, expected);
		}
		if (row)
			return refuse(s, expected);
	}
	return count;
}

static int parse_property(struct scratch *s, const char *name, enum generic_type type,
			  struct property_entry *list)
{
	char *rest = s->text;
	int count = 0;
	bool on = true;

	switch (type) {
	case GENERIC_FLAG:
		if (*s->text && kstrtobool(s->text, &on))
			return refuse(s, "no value, 0 or 1");
		if (on)
			add(list, PROPERTY_ENTRY_BOOL(name));
		return 0;
	case GENERIC_CHIP:
	case GENERIC_WORD:
	case GENERIC_WORDS:
		while (rest && count < GENERIC_MAX_WORDS)
			s->words[count++] = strsep(&rest, ",");
		if (rest || (type == GENERIC_CHIP && count > 1))
			return refuse(s, "fewer words");
		add(list, PROPERTY_ENTRY_STRING_ARRAY_LEN(name, s->words, count));
		return 0;
	default:
		count = parse_rows(s, type);
		if (count < 0)
			return count;
		add(list, PROPERTY_ENTRY_U32_ARRAY_LEN(name, s->cells, count));
		return 0;
	}
}

static int parse_window(struct scratch *s, const char *name, struct resource *window)
{
	size_t prefix = str_has_prefix(s->text, "io:");
	u64 limit = prefix ? ioport_resource.end : iomem_resource.end;
	char *rest = s->text + prefix;
	u64 start, size;

	if (kstrtou64(strsep(&rest, ":"), 0, &start) || !rest || !isdigit(*rest))
		return refuse(s, "[io:]ADDRESS:SIZE");
	size = memparse(rest, &rest);
	if (*rest || !size)
		return refuse(s, "[io:]ADDRESS:SIZE");
	if (start > limit || size - 1 > limit - start)
		return refuse(s, "addresses that this machine has");

	window->name = name;
	window->start = start;
	window->end = start + size - 1;
	window->flags = prefix ? IORESOURCE_IO : IORESOURCE_MEM;
	return 0;
}

static int parse_irq(struct scratch *s, struct resource *irq)
{
	int number;

	if (kstrtoint(s->text, 0, &number) || number <= 0)
		return refuse(s, "the number of an interrupt");
	irq->start = number;
	irq->end = number;
	irq->flags = IORESOURCE_IRQ;
	return 0;
}

static bool parse_mode_word(struct scratch *s, const char *word, struct property_entry *list,
			    unsigned int *nr_depths)
{
	char suffix[5];
	u32 depth;

	if (!strcmp(word, "+hsync") || !strcmp(word, "-hsync")) {
		add(list, PROPERTY_ENTRY_U32("hsync-active", *word == '+'));
	} else if (!strcmp(word, "+vsync") || !strcmp(word, "-vsync")) {
		add(list, PROPERTY_ENTRY_U32("vsync-active", *word == '+'));
	} else if (!strcmp(word, "interlaced") || !strcmp(word, "doublescan")) {
		add(list, PROPERTY_ENTRY_BOOL(word));
	} else if (sscanf(word, "%2u%4s", &depth, suffix) == 2 && !strcmp(suffix, "bpp") &&
		   *nr_depths < MAX_CELLS) {
		s->cells[(*nr_depths)++] = depth;
		add(list, PROPERTY_ENTRY_U32_ARRAY_LEN(GENERIC_PREFIX "depths", s->cells,
						       *nr_depths));
	} else {
		return false;
	}
	return true;
}

static int parse_mode(struct scratch *s, struct property_entry *list)
{
	static const char * const groups[][5] = {
		{ "clock-frequency" },
		{ "hactive", "hfront-porch", "hsync-len", "hback-porch" },
		{ "vactive", "vfront-porch", "vsync-len", "vback-porch" },
	};
	static const char syntax[] = "HZ,WIDTH/FRONT/SYNC/BACK,HEIGHT/FRONT/SYNC/BACK[,WORD...]";
	unsigned int nr_depths = 0;
	char *rest = s->text;
	u32 number;

	for (unsigned int i = 0; i < ARRAY_SIZE(groups); i++) {
		char *group = strsep(&rest, ",");

		for (const char * const *name = groups[i]; *name; name++) {
			if (!parse_cell(strsep(&group, "/"), &number))
				return refuse(s, syntax);
			add(list, PROPERTY_ENTRY_U32(*name, number));
		}
		if (group)
			return refuse(s, syntax);
	}

	while (rest)
		if (!parse_mode_word(s, strsep(&rest, ","), list, &nr_depths))
			return refuse(s, "words such as +hsync -vsync interlaced doublescan 8bpp");
	return 0;
}

static int parse_setting(struct description *d, struct scratch *s)
{
	const char *name = s->name;

	for (const struct generic_property *p = generic_properties; p->name; p++)
		if (same_name(name, p->name + strlen(GENERIC_PREFIX)))
			return parse_property(s, p->name, p->type, d->board);

	for (unsigned int i = 0; i < GENERIC_NR_WINDOWS; i++)
		if (same_name(name, generic_window_names[i]))
			return parse_window(s, generic_window_names[i],
					    &d->resources[d->nr_resources++]);
	if (same_name(name, "irq"))
		return parse_irq(s, &d->resources[d->nr_resources++]);

	if (str_has_prefix(name, "mode") && name[4] >= '0' && name[4] < '0' + MAX_MODES) {
		struct property_entry *mode = d->modes[name[4] - '0'];

		if (!name[5])
			return parse_mode(s, mode);
		if (same_name(name + 5, "_sequence"))
			return parse_property(s, GENERIC_PREFIX "sequence", GENERIC_SEQUENCE, mode);
	}
	return refuse(s, "a known parameter");
}

static bool overridden(const struct generic_setting *settings, unsigned int count)
{
	for (unsigned int i = 1; i < count; i++)
		if (same_name(settings->name, settings[i].name))
			return true;
	return false;
}

static int parse_settings(struct description *d, const struct generic_setting *settings,
			  unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		struct scratch *s = &d->scratch[i];
		int ret;

		/* The last one counts, so that the command line can override modprobe.d. */
		if (overridden(settings + i, count - i))
			continue;

		s->name = settings[i].name;
		if (strscpy(s->text, settings[i].value ?: "", MAX_TEXT) < 0)
			return refuse(s, "fewer than " __stringify(MAX_TEXT) " characters");
		ret = parse_setting(d, s);
		if (ret)
			return ret;
	}

	for (unsigned int i = 1; i < MAX_MODES; i++) {
		if (d->modes[i]->name && !d->modes[i - 1]->name) {
			pr_err("mode%u: missing, though there is a mode%u\n", i - 1, i);
			return -EINVAL;
		}
	}
	return 0;
}

static void remove_nodes(struct fwnode_handle *board)
{
	struct fwnode_handle *mode;

	while ((mode = fwnode_get_next_child_node(board, NULL))) {
		fwnode_handle_put(mode);
		fwnode_remove_software_node(mode);
	}
	fwnode_remove_software_node(board);
}

static struct platform_device *add_device(const struct description *d)
{
	/* Unless probe() says otherwise, no driver came. */
	static const int no_result = -ENODEV;
	struct platform_device_info info = {
		.name = GENERIC_NAME,
		.id = PLATFORM_DEVID_NONE,
		.res = d->resources,
		.num_res = d->nr_resources,
		.data = &no_result,
		.size_data = sizeof(no_result),
	};
	struct platform_device *pdev;

	info.fwnode = fwnode_create_software_node(d->board, NULL);
	if (IS_ERR(info.fwnode))
		return ERR_CAST(info.fwnode);

	for (unsigned int i = 0; i < MAX_MODES && d->modes[i]->name; i++) {
		struct fwnode_handle *mode = fwnode_create_software_node(d->modes[i], info.fwnode);

		if (IS_ERR(mode)) {
			remove_nodes(info.fwnode);
			return ERR_CAST(mode);
		}
	}

	pdev = platform_device_register_full(&info);
	if (IS_ERR(pdev))
		remove_nodes(info.fwnode);
	return pdev;
}

/**
 * generic_create() - add the board that some module parameters describe
 * @settings: the parameters
 * @count: how many
 *
 * Return: its device, bound to the driver, or an error that has been logged.
 */
struct platform_device *generic_create(const struct generic_setting *settings, unsigned int count)
{
	struct platform_device *pdev;
	struct description *d;
	int ret;

	d = kvzalloc(struct_size(d, scratch, count), GFP_KERNEL);
	if (!d)
		return ERR_PTR(-ENOMEM);

	ret = parse_settings(d, settings, count);
	pdev = ret ? ERR_PTR(ret) : add_device(d);
	kvfree(d);
	if (IS_ERR(pdev))
		return pdev;

	ret = *(int *)dev_get_platdata(&pdev->dev);
	if (ret) {
		generic_destroy(pdev);
		return ERR_PTR(ret);
	}
	return pdev;
}

/**
 * generic_destroy() - undo generic_create()
 * @pdev: what that returned
 */
void generic_destroy(struct platform_device *pdev)
{
	struct fwnode_handle *board = dev_fwnode(&pdev->dev);

	platform_device_unregister(pdev);
	remove_nodes(board);
}
