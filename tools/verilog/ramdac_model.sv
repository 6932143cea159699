// SPDX-License-Identifier: GPL-2.0-only OR MIT
// What the modules of all the chips share: libramdac-model, called through DPI-C.
// A design uses the module of its chip, in which this one is named "model".
module ramdac_model #(
	parameter string CHIP = "",
	parameter string PNG = "",
	parameter int GRADE_KHZ = 0,
	parameter int SEED = 0,
	parameter byte REVISION = 0,
	parameter int CRYSTAL_HZ = 0,
	parameter bit NO_CLOCK_STOP = 0,
	// The chip has no LD*, so every load is one clock.
	parameter bit NO_MULTIPLEXER = 0
) (
	input  wire clock, load, blank_n, sync_n, ize_n,
	// Port A is the top byte.
	input  wire [63:0] pixels, overlay,
	input  wire ce_n, rw, rd_n, wr_n,
	input  wire [2:0] select,
	inout  wire [7:0] data,
	// RESET* low, TRUECOL* low, SETUP high and 6*/8 low, from the top bit down.
	input  wire [3:0] straps
);
	timeunit 1ps;
	timeprecision 1ps;

	import "DPI-C" function chandle ramdac_model_dpi_create(string chip, string png,
		int grade_khz, int revision, int crystal_hz, int no_clock_stop, int seed);
	import "DPI-C" function void ramdac_model_dpi_destroy(chandle dac);
	import "DPI-C" function int ramdac_model_dpi_mpu(chandle dac, longint ps, int levels,
		int selected, int value);
	import "DPI-C" function int ramdac_model_dpi_load(chandle dac, longint ps, int edges,
		int levels, longint port, longint planes);
	import "DPI-C" function void ramdac_model_dpi_finish(chandle dac);
	import "DPI-C" function int ramdac_model_dpi_vidclk_hz(chandle dac);
	import "DPI-C" function string ramdac_model_dpi_message(chandle dac);
	import "DPI-C" function void ramdac_model_dpi_counts(chandle dac, output int frames_done,
		output int errors_seen, output int warnings_seen);

	function automatic chandle create();
		chandle made = ramdac_model_dpi_create(CHIP, PNG, GRADE_KHZ, int'(REVISION),
						       CRYSTAL_HZ, int'(NO_CLOCK_STOP), SEED);

		if (made == null)
			$fatal(1, "no %s has that REVISION, GRADE_KHZ and CRYSTAL_HZ", CHIP);
		return made;
	endfunction

	chandle handle = create();
	string name = $sformatf("%m");
	int clocks = 0, clocks_at_load = 0;
	int driven = -1;
	// A load leaves its messages to the process of the MPU port, since strings would slow it.
	bit news = 0;

	// This is a program that the pins call, and not logic to be synthesized.
	// verilator lint_off BLKSEQ
	// verilator lint_off MULTIDRIVEN
	// verilator lint_off SYNCASYNCNET
	// verilator lint_off UNUSEDSIGNAL

	// A test bench may read these, or wait for them.
	int frames = 0, errors = 0, warnings = 0;
	int vidclk_hz = 0;

	function automatic void report();
		string text = ramdac_model_dpi_message(handle);

		while (text != "") begin
			$display("%s: %0d.%03d ns: %s", name, $time / 1000, $time % 1000, text);
			text = ramdac_model_dpi_message(handle);
		end
		ramdac_model_dpi_counts(handle, frames, errors, warnings);
	endfunction

	// A strobe that is x or z counts as high. One vector is cheaper to watch than three.
	wire [18:0] mpu = {select, data, straps, wr_n !== 1'b0, rd_n !== 1'b0, rw, ce_n !== 1'b0};

	function automatic void follow_mpu();
		driven = ramdac_model_dpi_mpu(handle, $time, int'(mpu[7:0]), int'(mpu[18:16]),
					      int'(mpu[15:8]));
		if (CHIP == "bt445")
			vidclk_hz = ramdac_model_dpi_vidclk_hz(handle);
		report();
	endfunction

	assign data = driven < 0 ? 8'bz : driven[7:0];

	initial follow_mpu();
	always @(mpu, news) follow_mpu();

	always @(posedge clock) clocks <= clocks + 1;

	always @(posedge load) begin
		if (ramdac_model_dpi_load(handle, $time, NO_MULTIPLEXER ? 1 : clocks - clocks_at_load,
					  int'({ize_n, sync_n, blank_n}), pixels, overlay) != 0)
			news <= !news;
		clocks_at_load <= clocks;
	end

	final begin
		ramdac_model_dpi_finish(handle);
		report();
		$display("%s: %0d frames, %0d errors, %0d warnings", name, frames, errors, warnings);
		ramdac_model_dpi_destroy(handle);
	end
endmodule
