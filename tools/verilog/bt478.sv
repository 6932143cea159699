// SPDX-License-Identifier: GPL-2.0-only OR MIT
// The Bt478. With SIX_n low it is the Bt471 or Bt476.
module bt478 #(
	parameter string PNG = "",
	parameter int GRADE_KHZ = 0,
	parameter int SEED = 0
) (
	input  wire CLOCK, BLANK_n, SYNC_n,
	input  wire [7:0] P,
	input  wire [3:0] OL,
	input  wire RD_n, WR_n,
	input  wire [2:0] RS,
	inout  wire [7:0] D,
	// SIX_n is the 6*/8 pin.
	input  wire SIX_n, SETUP
);
	timeunit 1ps;
	timeprecision 1ps;

	ramdac_model #(
		.CHIP("bt478"), .PNG(PNG), .GRADE_KHZ(GRADE_KHZ), .SEED(SEED),
		.NO_MULTIPLEXER(1)
	) model (
		.clock(1'b0), .load(CLOCK), .blank_n(BLANK_n), .sync_n(SYNC_n), .ize_n(1'b0),
		.pixels({P, 56'b0}), .overlay({4'b0, OL, 56'b0}),
		.ce_n(1'b1), .rw(1'b0), .rd_n(RD_n), .wr_n(WR_n), .select(RS), .data(D),
		.straps({2'b0, SETUP, !SIX_n})
	);
endmodule
