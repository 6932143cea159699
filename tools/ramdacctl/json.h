/* SPDX-License-Identifier: GPL-2.0-only */
/* One JSON document on standard output. A @key is NULL at the top and inside an array. */
#ifndef RAMDACCTL_JSON_H
#define RAMDACCTL_JSON_H

#include "ctl.h"

void json_object(const char *key);
void json_array(const char *key);
/* Closes the innermost object or array. */
void json_end(void);
/* A NULL @value gives null. */
void json_string(const char *key, const char *value);
void json_number(const char *key, long long value);
void json_real(const char *key, double value);
/**
 * json_exact() - write a number with all of its digits
 * @key: its name
 * @value: which must be finite
 */
void json_exact(const char *key, double value);
void json_bool(const char *key, bool value);

#endif
