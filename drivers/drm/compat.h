/* SPDX-License-Identifier: GPL-2.0-only */
/* The DRM half of <ramdac/compat.h>, kept here so that nothing else sees DRM's headers. */
#ifndef RAMDAC_DRM_COMPAT_H
#define RAMDAC_DRM_COMPAT_H

#include <drm/drm_atomic.h>
#include <drm/drm_fb_helper.h>

#include <ramdac/compat.h>

#ifndef RAMDAC_HAVE_DRM_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#endif

#ifdef RAMDAC_HAVE_DRM_CLIENT_FRAMEBUFFER
#define drm_client_buffer_create_dumb drm_client_framebuffer_create
#define drm_client_buffer_delete drm_client_framebuffer_delete
#endif

#ifdef RAMDAC_HAVE_DRM_FBDEV_SHMEM
#include <drm/drm_fbdev_shmem.h>
#elif defined(RAMDAC_HAVE_DRM_FBDEV_GENERIC)
#include <drm/drm_fbdev_generic.h>
#endif

/*
 * The console. drm_client_setup() alone proves nothing: 6.12.y has it for other
 * helpers, and oopses if the driver has no fbdev_probe() to go with it.
 */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#ifdef RAMDAC_HAVE_DRM_CLIENTS
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#else
/* Does nothing; an empty macro would leave a stray comma in struct drm_driver. */
#define DRM_FBDEV_SHMEM_DRIVER_OPS .patchlevel = 0
#ifdef RAMDAC_HAVE_DRM_FBDEV_SHMEM
#define drm_client_setup_with_color_mode drm_fbdev_shmem_setup
#else
#define drm_client_setup_with_color_mode drm_fbdev_generic_setup
#endif
#endif

#if defined(RAMDAC_HAVE_DRM_FBDEV_SHMEM) && !defined(RAMDAC_HAVE_MAPPING_WRPROTECT)
#define RAMDAC_DRM_MENDS_PAGES
struct drm_gem_object *ramdac_drm_create_object(struct drm_device *drm, size_t size);
#else
#define ramdac_drm_create_object NULL
#endif

/* Where the member exists, DRM_IOCTL_VERSION may hand it to libdrm, which needs a string. */
#ifdef RAMDAC_HAVE_DRM_DRIVER_DATE
#define RAMDAC_DRM_DRIVER_DATE .date = "0",
#else
#define RAMDAC_DRM_DRIVER_DATE
#endif

static inline struct fb_info *ramdac_drm_helper_info(const struct drm_fb_helper *helper)
{
#ifdef RAMDAC_HAVE_DRM_HELPER_FBDEV
	return helper->fbdev;
#else
	return helper->info;
#endif
}

#ifdef RAMDAC_HAVE_DRM_OVERRIDE_EDID_MODES
#define drm_edid_override_connector_update drm_add_override_edid_modes
#endif

/* Qualifies the mode that a connector's mode_valid_ctx() is given. */
#ifdef RAMDAC_HAVE_DRM_MUTABLE_MODE_VALID
#define RAMDAC_DRM_MODE_CONST
#else
#define RAMDAC_DRM_MODE_CONST const
#endif

#endif
