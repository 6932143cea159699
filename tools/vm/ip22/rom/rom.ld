/* SPDX-License-Identifier: GPL-2.0-only */
OUTPUT_FORMAT("elf32-tradbigmips")

SECTIONS
{
	. = 0xbfc00000;
	.text : { *(.start) *(.text*) *(.rodata*) }
	.data : { *(.data*) *(.bss*) }
	/DISCARD/ : { *(*) }
}

ASSERT(SIZEOF(.data) == 0, "a ROM cannot have variables")
