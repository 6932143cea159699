// SPDX-License-Identifier: GPL-2.0-only OR MIT
// The Bt445, with LD and VIDCLKI tied together. It does not drive SCLK*.
module bt445 #(
	parameter string PNG = "",
	parameter int GRADE_KHZ = 0,
	parameter int SEED = 0,
	parameter int CRYSTAL_HZ = 0
) (
	input  wire CLOCK, LD, BLANK_n, SYNC_n, RESET_n,
	input  wire [63:0] P,
	output reg VIDCLK_n = 1,
	input  wire CE_n, RW,
	input  wire [2:0] C,
	inout  wire [7:0] D
);
	timeunit 1ps;
	timeprecision 1ps;

	// Inlined, this module's delays would be counted in its parent's unit by Verilator 5.006.
	/* verilator no_inline_module */

	initial forever begin
		wait (model.vidclk_hz != 0);
		#(64'd500_000_000_000 / 64'(model.vidclk_hz)) VIDCLK_n = !VIDCLK_n;
	end

	ramdac_model #(
		.CHIP("bt445"), .PNG(PNG), .GRADE_KHZ(GRADE_KHZ), .SEED(SEED),
		.CRYSTAL_HZ(CRYSTAL_HZ)
	) model (
		.clock(CLOCK), .load(LD), .blank_n(BLANK_n), .sync_n(SYNC_n), .ize_n(1'b0),
		.pixels(P), .overlay(64'b0),
		.ce_n(CE_n), .rw(RW), .rd_n(1'b1), .wr_n(1'b1), .select(C), .data(D),
		.straps({RESET_n === 1'b0, 3'b0})
	);
endmodule
