// SPDX-License-Identifier: GPL-2.0-only OR MIT
// The Bt468.
module bt468 #(
	parameter string PNG = "",
	parameter int GRADE_KHZ = 0,
	parameter int SEED = 0,
	parameter byte REVISION = 0,
	parameter bit NO_CLOCK_STOP = 0
) (
	input  wire CLOCK, LD_n, BLANK_n, SYNC_n,
	input  wire [7:0] P_A, P_B, P_C, P_D, P_E, P_F, P_G, P_H,
	input  wire [3:0] OL_A, OL_B, OL_C, OL_D, OL_E, OL_F, OL_G, OL_H,
	input  wire CE_n, RW,
	input  wire [1:0] C,
	inout  wire [7:0] D
);
	timeunit 1ps;
	timeprecision 1ps;

	ramdac_model #(
		.CHIP("bt468"), .PNG(PNG), .GRADE_KHZ(GRADE_KHZ), .SEED(SEED),
		.REVISION(REVISION), .NO_CLOCK_STOP(NO_CLOCK_STOP)
	) model (
		.clock(CLOCK), .load(LD_n), .blank_n(BLANK_n), .sync_n(SYNC_n), .ize_n(1'b0),
		.pixels({P_A, P_B, P_C, P_D, P_E, P_F, P_G, P_H}),
		.overlay({4'b0, OL_A, 4'b0, OL_B, 4'b0, OL_C, 4'b0, OL_D,
			  4'b0, OL_E, 4'b0, OL_F, 4'b0, OL_G, 4'b0, OL_H}),
		.ce_n(CE_n), .rw(RW), .rd_n(1'b1), .wr_n(1'b1), .select({1'b0, C}), .data(D), .straps(4'b0)
	);
endmodule
