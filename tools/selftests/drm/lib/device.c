// SPDX-License-Identifier: GPL-2.0-only
#include <poll.h>

#include "kms.h"

#define LOW	"C1 C2 C4 "

static const struct chip chips[] = {
	{ "bt445", LOW, 3, 4, 1, 8, false, false },
	{ "bt451", "", 2, 2, 1, 4, false, false },
	{ "bt457", "", 2, 2, 1, 4, true, false },
	{ "bt457x3", "", 2, 2, 1, 4, false, false },
	{ "bt458", "", 2, 2, 1, 4, false, false },
	{ "bt459", LOW, 3, 4, 16, 1, false, false },
	{ "bt459x3", LOW, 3, 4, 16, 1, false, false },
	{ "bt468", "", 3, 4, 1, 1, false, false },
	{ "bt468x3", "", 3, 4, 1, 1, false, false },
	{ "bt478", "", 0, 0, 1, 1, false, false },
	{ "bt481a", "", 0, 4, 1, 1, false, true },
};

const drmModeModeInfo small_mode = {
	25175, WIDTH, 656, 752, 800, 0, HEIGHT, 490, 492, 525, 0, 60,
	DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC, DRM_MODE_TYPE_USERDEF, "small",
};

struct kms kms;
static drmModeAtomicReq *request;
static __u32 blobs[8];
static size_t nr_blobs;

static const struct chip *find_chip(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i].name, getenv("CHIP") ?: ""))
			return &chips[i];
	tap_bail("CHIP names no chip");
}

/* Names are looked up once: ioctls are slow in an emulated machine. */
static __u32 find_property(__u32 object, const char *name, __u64 *value)
{
	static char names[256][DRM_PROP_NAME_LEN];
	drmModeObjectProperties *list;
	__u32 found = 0;

	list = drmModeObjectGetProperties(kms.fd, object, DRM_MODE_OBJECT_ANY);
	for (__u32 i = 0; list && i < list->count_props && !found; i++) {
		__u32 id = list->props[i];

		if (id >= ARRAY_SIZE(names))
			continue;
		if (!names[id][0]) {
			drmModePropertyRes *property = drmModeGetProperty(kms.fd, id);

			memcpy(names[id], property->name, DRM_PROP_NAME_LEN);
			drmModeFreeProperty(property);
		}
		if (!strcmp(names[id], name)) {
			found = id;
			*value = list->prop_values[i];
		}
	}
	drmModeFreeObjectProperties(list);
	if (!found)
		tap_bail("object %u has no property %s", object, name);
	return found;
}

__u64 get_property(__u32 object, const char *name)
{
	__u64 value;

	find_property(object, name, &value);
	return value;
}

__u32 property_id(__u32 object, const char *name)
{
	__u64 value;

	return find_property(object, name, &value);
}

void kms_open(void)
{
	drmModePlaneRes *planes;
	drmModeRes *resources;

	kms = (struct kms){ .fd = drmOpen("ramdac", NULL), .chip = find_chip() };
	if (kms.fd < 0 || drmSetClientCap(kms.fd, DRM_CLIENT_CAP_ATOMIC, 1))
		tap_bail("open an atomic device named ramdac: %m");

	resources = drmModeGetResources(kms.fd);
	kms.crtc = resources->crtcs[0];
	kms.connector = resources->connectors[0];
	drmModeFreeResources(resources);

	planes = drmModeGetPlaneResources(kms.fd);
	for (__u32 i = 0; i < planes->count_planes; i++) {
		__u64 type = get_property(planes->planes[i], "type");

		if (type == DRM_PLANE_TYPE_PRIMARY)
			kms.primary = planes->planes[i];
		else if (type == DRM_PLANE_TYPE_CURSOR)
			kms.cursor = planes->planes[i];
		else
			kms.overlay = planes->planes[i];
	}
	drmModeFreePlaneResources(planes);
}

void set_property(__u32 object, const char *name, __u64 value)
{
	request = request ?: drmModeAtomicAlloc();
	drmModeAtomicAddProperty(request, object, property_id(object, name), value);
}

void set_blob(__u32 object, const char *name, const void *data, size_t size)
{
	__u32 id = 0;

	if (data) {
		if (nr_blobs == ARRAY_SIZE(blobs) ||
		    drmModeCreatePropertyBlob(kms.fd, data, size, &id))
			tap_bail("make a blob for %s: %m", name);
		blobs[nr_blobs++] = id;
	}
	set_property(object, name, id);
}

void set_mode(const drmModeModeInfo *mode)
{
	set_blob(kms.crtc, "MODE_ID", mode, sizeof(*mode));
	set_property(kms.crtc, "ACTIVE", !!mode);
	set_property(kms.connector, "CRTC_ID", mode ? kms.crtc : 0);
	if (mode)
		kms.mode = *mode;
}

void set_lut(const __u32 *lut)
{
	struct drm_color_lut table[LUT_SIZE] = {};

	for (int i = 0; lut && i < LUT_SIZE; i++) {
		table[i].red = (lut[i] >> 16 & 0xff) * 0x101;
		table[i].green = (lut[i] >> 8 & 0xff) * 0x101;
		/* Programs widen both ways. */
		table[i].blue = (lut[i] & 0xff) << 8;
	}
	set_blob(kms.crtc, "GAMMA_LUT", lut ? table : NULL, sizeof(table));
}

void set_plane(__u32 plane, const struct buffer *buffer, int x, int y)
{
	set_property(plane, "FB_ID", buffer ? buffer->id : 0);
	set_property(plane, "CRTC_ID", buffer ? kms.crtc : 0);
	if (!buffer)
		return;
	set_property(plane, "SRC_X", 0);
	set_property(plane, "SRC_Y", 0);
	set_property(plane, "SRC_W", buffer->width << 16);
	set_property(plane, "SRC_H", buffer->height << 16);
	set_property(plane, "CRTC_X", x);
	set_property(plane, "CRTC_Y", y);
	set_property(plane, "CRTC_W", buffer->width);
	set_property(plane, "CRTC_H", buffer->height);
}

void set_view(const struct buffer *buffer, int x, int y, int zoom)
{
	set_property(kms.primary, "FB_ID", buffer->id);
	set_property(kms.primary, "CRTC_ID", kms.crtc);
	set_property(kms.primary, "SRC_X", x << 16);
	set_property(kms.primary, "SRC_Y", y << 16);
	set_property(kms.primary, "SRC_W", (kms.mode.hdisplay << 16) / zoom);
	set_property(kms.primary, "SRC_H", (kms.mode.vdisplay << 16) / zoom);
	set_property(kms.primary, "CRTC_X", 0);
	set_property(kms.primary, "CRTC_Y", 0);
	set_property(kms.primary, "CRTC_W", kms.mode.hdisplay);
	set_property(kms.primary, "CRTC_H", kms.mode.vdisplay);
}

int try_commit(__u32 flags)
{
	int ret = drmModeAtomicCommit(kms.fd, request, flags, NULL);

	drmModeAtomicFree(request);
	request = NULL;
	while (nr_blobs)
		drmModeDestroyPropertyBlob(kms.fd, blobs[--nr_blobs]);
	return ret;
}

void commit(void)
{
	int ret = try_commit(DRM_MODE_ATOMIC_ALLOW_MODESET);

	if (ret)
		tap_bail("an update is refused: %s", strerror(-ret));
}

void show(const drmModeModeInfo *mode, const struct buffer *buffer, const __u32 *lut)
{
	set_mode(mode);
	set_view(buffer, 0, 0, 1);
	set_lut(lut);
	commit();
}

int read_flips(int ms, unsigned int *sequence)
{
	struct pollfd wait = { .fd = kms.fd, .events = POLLIN };
	struct drm_event_vblank events[8];
	int count = 0;
	ssize_t size;

	if (poll(&wait, 1, ms) != 1)
		return 0;
	size = read(kms.fd, events, sizeof(events));
	for (int i = 0; i < size / (ssize_t)sizeof(*events); i++) {
		count += events[i].base.type == DRM_EVENT_FLIP_COMPLETE;
		*sequence = events[i].sequence;
	}
	return count;
}

void write_file(const char *path, const char *text)
{
	errno = try_write(path, "%s", text);
	if (errno)
		tap_bail("write %s to %s: %m", text, path);
}

void board_write(const char *file, const char *text)
{
	write_file(board_path(file), text);
}
