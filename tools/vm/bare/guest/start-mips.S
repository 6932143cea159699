/* SPDX-License-Identifier: GPL-2.0-only */
	.text
	.globl	__start, raw_syscall

__start:
	addiu	$sp, -32
	jal	main

/* Arguments past the fourth go on the stack, for the kernel as for us. */
raw_syscall:
	move	$t2, $a0
	move	$a0, $a1
	move	$a1, $a2
	move	$a2, $a3
	lw	$a3, 16($sp)
	lw	$t0, 20($sp)
	lw	$t1, 24($sp)
	addiu	$sp, -32
	sw	$t0, 16($sp)
	sw	$t1, 20($sp)
	move	$v0, $t2
	syscall
	addiu	$sp, 32
	beqz	$a3, 1f
	negu	$v0, $v0
1:	jr	$ra

	.section .note.GNU-stack, "", @progbits
