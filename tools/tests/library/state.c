// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: state               checks making, saving and loading within one process
 *        state save DIR      saves each chip there, in the middle of a color
 *        state load DIR      loads those files, and finishes the color
 */
#include "check.h"

#define MAX_STATE	16384
#define VERSION_LOW	9
#define NAME		10
/* After the header come 33 bytes of configuration, and then the rates and the load ratio. */
#define HACTIVE		(26 + 33 + 12)

static uint8_t bytes[MAX_STATE], other[MAX_STATE];

static bool refused(const void *state, size_t size, int error)
{
	struct ramdac_model *model = ramdac_model_load(state, size);

	ramdac_model_destroy(model);
	return !model && errno == error;
}

static bool refused_with(size_t size, size_t place, uint8_t value, int error)
{
	memcpy(other, bytes, size);
	other[place] = value;
	seal(other, size);
	return refused(other, size, error);
}

/* A snapshot is a plain copy of memory, so it is what a loaded model has to behave like. */
static bool goes_on_alike(const char *name, uint32_t seed)
{
	struct ramdac_model *model = used_model(name, seed), *copy = ramdac_model_clone(model);
	struct ramdac_model *loaded;
	bool alike;

	ramdac_model_snapshot(copy, model);
	loaded = ramdac_model_load(bytes, ramdac_model_save(model, bytes, sizeof(bytes)));
	alike = loaded && exercise(loaded, ~seed, 300) == exercise(copy, ~seed, 300);
	ramdac_model_destroy(loaded);
	ramdac_model_destroy(copy);
	ramdac_model_destroy(model);
	return alike;
}

static void check_damage(const char *name)
{
	struct ramdac_model *model = used_model(name, 1);
	size_t size = ramdac_model_save(model, bytes, sizeof(bytes));
	bool flips = true, cuts = true;

	memset(other, 0x55, size);
	check(ramdac_model_save(model, other, size - 1) == size && other[0] == 0x55, name,
	      "too little room gets nothing but the size");
	for (size_t i = 0; i < size; i++) {
		bytes[i] ^= 1 << i % 8;
		flips &= refused(bytes, size, EBADMSG);
		bytes[i] ^= 1 << i % 8;
		cuts &= refused(bytes, i, EBADMSG);
	}
	check(flips, name, "a wrong bit in any byte is refused");
	check(cuts && refused(bytes, size + 1, EBADMSG), name, "so is any other length");
	check(refused_with(size, VERSION_LOW, 2, EPROTONOSUPPORT), name, "and another version");
	check(refused_with(size, NAME, 'x', ENOENT), name, "and an unknown chip");
	check(bytes[HACTIVE + 3] == WIDTH && refused_with(size, HACTIVE, 1, EBADMSG), name,
	      "and an impossible raster with a right CRC");
	ramdac_model_destroy(model);
}

static void check_failures(void)
{
	const struct ramdac_model_config revision = { .revision = 'C' };

	check(!ramdac_model_create("bt999", NULL) && errno == ENOENT, "bt999", "NULL and ENOENT");
	check(!ramdac_model_create("bt459", &revision) && errno == EINVAL, "bt459 revision C",
	      "NULL and EINVAL");
}

static unsigned int palette_select(const struct ramdac_model *model)
{
	return ramdac_model_interface(model)->address_bytes == 2 ? 3 : 1;
}

/* Entry 0x21 gets its red and green. A Bt457 on its own takes only the green of the three. */
static struct ramdac_model *in_mid_color(const char *name)
{
	const struct ramdac_model_config config = { .mid_stream = true };
	struct ramdac_model *model = ramdac_model_create(name, &config);

	if (!strcmp(name, "bt457")) {
		ramdac_model_write(model, 0, 0, 7);
		ramdac_model_write(model, 0, 2, 2);
	}
	ramdac_model_write(model, RAMDAC_MODEL_ALL, 0, 0x21);
	if (palette_select(model) == 3)
		ramdac_model_write(model, RAMDAC_MODEL_ALL, 1, 0);
	ramdac_model_write(model, RAMDAC_MODEL_ALL, palette_select(model), 0x11);
	ramdac_model_write(model, RAMDAC_MODEL_ALL, palette_select(model), 0x22);
	return model;
}

static FILE *open_state(const char *dir, const char *name, const char *kind, const char *mode)
{
	char path[4096];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s.%s", dir, name, kind);
	file = fopen(path, mode);
	if (!file) {
		perror(path);
		exit(1);
	}
	return file;
}

static void save(const char *dir, const char *name, const char *kind, struct ramdac_model *model)
{
	FILE *file = open_state(dir, name, kind, "wb");

	fwrite(bytes, 1, ramdac_model_save(model, bytes, sizeof(bytes)), file);
	fclose(file);
	ramdac_model_destroy(model);
}

static struct ramdac_model *load(const char *dir, const char *name, const char *kind)
{
	FILE *file = open_state(dir, name, kind, "rb");
	struct ramdac_model *model = ramdac_model_load(bytes, fread(bytes, 1, sizeof(bytes), file));

	fclose(file);
	if (!model) {
		perror(name);
		exit(1);
	}
	return model;
}

static void check_loaded(const char *dir, const char *name)
{
	struct ramdac_model *model = load(dir, name, "color"), *own = used_model(name, 7);
	struct ramdac_model *copy = ramdac_model_clone(own);

	ramdac_model_write(model, RAMDAC_MODEL_ALL, palette_select(model), 0x33);
	check(ramdac_model_peek(model, RAMDAC_MODEL_ALL, RAMDAC_MODEL_PALETTE, 0x21) ==
	      (strcmp(name, "bt457") ? 0x112233 : 0x222222) && !ramdac_model_violation(model, 0),
	      name, "another process's color is finished here");
	ramdac_model_destroy(model);

	model = load(dir, name, "used");
	ramdac_model_snapshot(copy, own);
	check(exercise(model, 8, 1000) == exercise(copy, 8, 1000), name,
	      "and its chip goes on as one from here does");
	ramdac_model_destroy(model);
	ramdac_model_destroy(copy);
	ramdac_model_destroy(own);
}

int main(int argc, char **argv)
{
	const char *name;

	if (argc == 1)
		check_failures();
	for (unsigned int i = 0; (name = ramdac_model_name(i)); i++) {
		bool alike = true;

		if (argc == 3 && !strcmp(argv[1], "save")) {
			save(argv[2], name, "color", in_mid_color(name));
			save(argv[2], name, "used", used_model(name, 7));
		} else if (argc == 3) {
			check_loaded(argv[2], name);
		} else {
			for (uint32_t seed = 0; seed < 50; seed++)
				alike &= goes_on_alike(name, seed);
			check(alike, name, "a loaded model goes on as a snapshot does");
			check_damage(name);
		}
	}
	return 0;
}
