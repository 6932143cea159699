// SPDX-License-Identifier: GPL-2.0-only
/* Loses master, over and over, while another thread is setting a gamma ramp. */
#include <pthread.h>
#include <stdatomic.h>

#include "lib/kms.h"

static atomic_bool done;

static void *set_ramps(void *unused)
{
	__u16 ramp[LUT_SIZE];

	memset(ramp, 0x40, sizeof(ramp));
	while (!done)
		drmModeCrtcSetGamma(kms.fd, kms.crtc, LUT_SIZE, ramp, ramp, ramp);
	return unused;
}

int main(void)
{
	pthread_t threads[3];
	int lost = 0;

	kms_open();
	show(&small_mode, noise(DRM_FORMAT_C8, WIDTH, HEIGHT, 1), NULL);
	/* With several, some are always past the check for master and waiting for the locks. */
	for (size_t i = 0; i < ARRAY_SIZE(threads); i++)
		pthread_create(&threads[i], NULL, set_ramps, NULL);
	for (int i = 0; i < 10; i++) {
		drmSetMaster(kms.fd);
		usleep(50000);
		lost += !drmDropMaster(kms.fd);
		usleep(50000);
	}
	done = true;
	for (size_t i = 0; i < ARRAY_SIZE(threads); i++)
		pthread_join(threads[i], NULL);
	tap_check(lost == 10, "master is lost while ramps are being set");
	return tap_done();
}
