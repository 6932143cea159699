/* SPDX-License-Identifier: GPL-2.0-only */
	.text
	.globl	_start, raw_syscall

_start:
	call	main
	 sub	%sp, 96, %sp

raw_syscall:
	mov	%o0, %g1
	mov	%o1, %o0
	mov	%o2, %o1
	mov	%o3, %o2
	mov	%o4, %o3
	mov	%o5, %o4
	ld	[%sp + 92], %o5
	ta	0x10
	bcs,a	1f
	 neg	%o0
1:	retl
	 nop

	.section .note.GNU-stack, "", @progbits
