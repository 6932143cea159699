// SPDX-License-Identifier: GPL-2.0-only OR MIT
// The Bt459.
module bt459 #(
	parameter string PNG = "",
	parameter int GRADE_KHZ = 0,
	parameter int SEED = 0,
	parameter byte REVISION = 0,
	parameter bit NO_CLOCK_STOP = 0
) (
	input  wire CLOCK, LD_n, BLANK_n, SYNC_n, IZE_n,
	input  wire [7:0] P_A, P_B, P_C, P_D, P_E,
	input  wire [3:0] OL_A, OL_B, OL_C, OL_D, OL_E,
	input  wire OLE_A, OLE_B, OLE_C, OLE_D, OLE_E,
	input  wire CE_n, RW,
	input  wire [1:0] C,
	inout  wire [7:0] D
);
	timeunit 1ps;
	timeprecision 1ps;

	ramdac_model #(
		.CHIP("bt459"), .PNG(PNG), .GRADE_KHZ(GRADE_KHZ), .SEED(SEED),
		.REVISION(REVISION), .NO_CLOCK_STOP(NO_CLOCK_STOP)
	) model (
		.clock(CLOCK), .load(LD_n), .blank_n(BLANK_n), .sync_n(SYNC_n), .ize_n(IZE_n),
		.pixels({P_A, P_B, P_C, P_D, P_E, 24'b0}),
		.overlay({3'b0, OLE_A, OL_A, 3'b0, OLE_B, OL_B, 3'b0, OLE_C, OL_C,
			  3'b0, OLE_D, OL_D, 3'b0, OLE_E, OL_E, 24'b0}),
		.ce_n(CE_n), .rw(RW), .rd_n(1'b1), .wr_n(1'b1), .select({1'b0, C}), .data(D), .straps(4'b0)
	);
endmodule
