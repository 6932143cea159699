/* SPDX-License-Identifier: GPL-2.0-only */
/* For tables of settings, which know a member of a structure by its offset and size. */
#ifndef RAMDAC_MEMBER_H
#define RAMDAC_MEMBER_H

#include <linux/stddef.h>
#include <linux/types.h>

/* RAMDAC_MEMBER(type, member) fills in a table entry's offset and size. */
#define RAMDAC_MEMBER(...)	.offset = offsetof(__VA_ARGS__), .size = sizeof_field(__VA_ARGS__)

/* For a macro that turns each row of a list into a whole declaration, with its semicolon. */
#define RAMDAC_DECLARE(...)	__VA_ARGS__

static inline u64 ramdac_member_load(const void *member, unsigned int size)
{
	switch (size) {
	case 1:
		return *(const u8 *)member;
	case 2:
		return *(const u16 *)member;
	case 4:
		return *(const u32 *)member;
	default:
		return *(const u64 *)member;
	}
}

static inline void ramdac_member_store(void *member, unsigned int size, u64 value)
{
	switch (size) {
	case 1:
		*(u8 *)member = value;
		break;
	case 2:
		*(u16 *)member = value;
		break;
	case 4:
		*(u32 *)member = value;
		break;
	default:
		*(u64 *)member = value;
	}
}

#endif
