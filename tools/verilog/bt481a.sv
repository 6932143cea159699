// SPDX-License-Identifier: GPL-2.0-only OR MIT
// The Bt481A.
module bt481a #(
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
	input  wire SIX_n, SETUP, TRUECOL_n
);
	timeunit 1ps;
	timeprecision 1ps;

	// A dual-edge mode takes a second byte as CLOCK falls, so a load is complete only then.
	reg blank_n = 0, sync_n = 0;
	reg [7:0] first = 0;
	reg [3:0] overlay = 0;

	always @(posedge CLOCK) {blank_n, sync_n, first, overlay} <= {BLANK_n, SYNC_n, P, OL};

	ramdac_model #(
		.CHIP("bt481a"), .PNG(PNG), .GRADE_KHZ(GRADE_KHZ), .SEED(SEED),
		.NO_MULTIPLEXER(1)
	) model (
		.clock(1'b0), .load(!CLOCK), .blank_n(blank_n), .sync_n(sync_n), .ize_n(1'b0),
		.pixels({first, P, 48'b0}), .overlay({4'b0, overlay, 56'b0}),
		.ce_n(1'b1), .rw(1'b0), .rd_n(RD_n), .wr_n(WR_n), .select(RS), .data(D),
		.straps({1'b0, !TRUECOL_n, SETUP, !SIX_n})
	);
endmodule
