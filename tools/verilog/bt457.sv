// SPDX-License-Identifier: GPL-2.0-only OR MIT
// The Bt457: one channel of a Bt458. Its frames are gray.
module bt457 #(
	parameter string PNG = "",
	parameter int GRADE_KHZ = 0,
	parameter int SEED = 0
) (
	input  wire CLOCK, LD_n, BLANK_n, SYNC_n,
	input  wire [7:0] P_A, P_B, P_C, P_D, P_E,
	input  wire [1:0] OL_A, OL_B, OL_C, OL_D, OL_E,
	input  wire CE_n, RW,
	input  wire [1:0] C,
	inout  wire [7:0] D
);
	timeunit 1ps;
	timeprecision 1ps;

	ramdac_model #(
		.CHIP("bt457"), .PNG(PNG), .GRADE_KHZ(GRADE_KHZ), .SEED(SEED)
	) model (
		.clock(CLOCK), .load(LD_n), .blank_n(BLANK_n), .sync_n(SYNC_n), .ize_n(1'b0),
		.pixels({P_A, P_B, P_C, P_D, P_E, 24'b0}),
		.overlay({6'b0, OL_A, 6'b0, OL_B, 6'b0, OL_C, 6'b0, OL_D, 6'b0, OL_E, 24'b0}),
		.ce_n(CE_n), .rw(RW), .rd_n(1'b1), .wr_n(1'b1), .select({1'b0, C}), .data(D), .straps(4'b0)
	);
endmodule
