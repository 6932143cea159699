// SPDX-License-Identifier: GPL-2.0-only
/* For libFuzzer: bytes with a right CRC are refused, or give a model that is safe to use. */
#include "check.h"

int fuzz_one(const uint8_t *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

int fuzz_one(const uint8_t *data, size_t size)
{
	uint8_t *bytes = malloc(size), *again = malloc(size);
	struct ramdac_model *model;

	memcpy(bytes, data, size);
	if (size >= 4)
		seal(bytes, size);
	model = ramdac_model_load(bytes, size);
	if (model) {
		if (ramdac_model_save(model, again, size) != size)
			abort();
		exercise(model, bytes[size - 1], 40);
		ramdac_model_finish(model);
	}
	ramdac_model_destroy(model);
	free(again);
	free(bytes);
	return 0;
}
