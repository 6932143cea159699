/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The little of the kernel that the chip models use, so that they build unchanged for the host. */
#ifndef LIBMODEL_SHIM_H
#define LIBMODEL_SHIM_H

#include <stdint.h>

/* As in the kernel, these are the very types that the public header has. */
typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef int32_t s32;

#include "helpers.h"

static inline void *kvcalloc(size_t count, size_t size, int flags)
{
	return calloc(count, size);
}

static inline void *kzalloc(size_t size, int flags)
{
	return calloc(1, size);
}

#define GFP_KERNEL	0
#define kvzalloc	kzalloc
#define kfree		free
#define kvfree		free

/* Where the kernel has an error pointer, the library has NULL and errno. */
static inline void *ERR_PTR(int error)
{
	errno = -error;
	return NULL;
}

#define IS_ERR(ptr)	(!(ptr))

#endif
