/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What ramdac_model.sv imports, in the C types that DPI gives its arguments. */
#ifndef LIBMODEL_DPI_H
#define LIBMODEL_DPI_H

/* NULL if there is no such part. */
void *ramdac_model_dpi_create(const char *chip, const char *png, int grade_khz, int revision,
			      int crystal_hz, int no_clock_stop, int seed);
void ramdac_model_dpi_destroy(void *handle);
/* Returns the byte that the chip drives, or -1. */
int ramdac_model_dpi_mpu(void *handle, long long ps, int levels, int select, int data);
/* Port A is the top byte. Returns whether there is a message or a new frame. */
int ramdac_model_dpi_load(void *handle, long long ps, int clocks, int levels, long long pixels,
			  long long overlay);
void ramdac_model_dpi_finish(void *handle);
int ramdac_model_dpi_vidclk_hz(void *handle);
/* The oldest message that has not been taken, or "". */
const char *ramdac_model_dpi_message(void *handle);
void ramdac_model_dpi_counts(void *handle, int *frames, int *errors, int *warnings);

#endif
