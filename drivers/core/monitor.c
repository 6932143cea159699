// SPDX-License-Identifier: GPL-2.0-only
/* The module parameters with which the owner of a named board states the monitor's limits. */
#include <linux/export.h>
#include <linux/moduleparam.h>
#include <linux/printk.h>

#include <ramdac/board.h>
#include <ramdac/setting.h>

/* The parameter points at the lowest rate, which the highest follows. */
static struct ramdac_setting as_setting(const struct kernel_param *param)
{
	return (struct ramdac_setting){ .name = param->name, .size = sizeof(u32), RAMDAC_RATES };
}

static int set_rates(const char *value, const struct kernel_param *param)
{
	struct ramdac_setting setting = as_setting(param);
	char explanation[RAMDAC_VALUE_SIZE];

	if (ramdac_setting_parse(&setting, param->arg, value))
		return 0;
	ramdac_setting_explain(&setting, value, explanation);
	pr_err("ramdac: %s %s\n", param->name, explanation);
	return -EINVAL;
}

static int get_rates(char *text, const struct kernel_param *param)
{
	struct ramdac_setting setting = as_setting(param);
	int len = ramdac_setting_show(&setting, param->arg, text);

	return len + sprintf(text + len, "\n");
}

const struct kernel_param_ops ramdac_rates_ops = {
	.set = set_rates,
	.get = get_rates,
};
EXPORT_SYMBOL_GPL(ramdac_rates_ops);
