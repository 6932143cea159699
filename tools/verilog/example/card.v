// SPDX-License-Identifier: GPL-2.0-only OR MIT
// A 640x480 card with 256 colors: all the logic that goes round a Bt458.
//
//   0x00000  VRAM, a byte for each pixel
//   0x80000  the Bt458's four ports, a word apart
//   0x80010  control: bit 0 shows the picture, and bit 1 holds the chip's CLOCK high
module card (
	input  wire        clock,	// 25.175 MHz

	// The host raises request, and holds it and the rest until it sees done.
	input  wire        request, write,
	input  wire [19:2] address,
	input  wire [3:0]  byte_enable,
	input  wire [31:0] write_data,
	output reg  [31:0] read_data = 0,
	output reg         done = 0,

	output reg         hsync_n = 1, vsync_n = 1,

	// To the Bt458.
	output wire        dac_clock,
	output reg         ld_n = 0, blank_n = 0,
	output wire        sync_n,
	output wire [7:0]  p_a, p_b, p_c, p_d,
	output reg         ce_n = 1, rw = 1,
	output reg  [1:0]  c = 0,
	inout  wire [7:0]  d
);
	reg [31:0] vram [0:131071];
	reg show = 0, stop_clock = 0;

	// The timing generator counts loads of four pixels. It starts in vertical blanking.
	localparam CLOCKS_PER_LOAD = 4;
	localparam H_VISIBLE = 160, H_SYNC_START = 164, H_SYNC_END = 188, H_TOTAL = 200;
	localparam V_VISIBLE = 480, V_SYNC_START = 490, V_SYNC_END = 492, V_TOTAL = 525;

	reg [2:0]  phase = 0;
	reg [7:0]  x = 0;
	reg [9:0]  y = V_VISIBLE;
	reg [16:0] next_word = 0;
	reg [31:0] pixels = 0;
	reg        showing = 0;
	wire       visible = x < H_VISIBLE && y < V_VISIBLE;

	always @(posedge clock) begin
		phase <= phase == CLOCKS_PER_LOAD - 1 ? 0 : phase + 1;
		// The chip latches as LD* rises, which is midway between two changes of its inputs.
		ld_n <= phase >= 2;

		if (phase == 0) begin
			pixels <= vram[next_word];
			blank_n <= visible && showing;
			hsync_n <= !(x >= H_SYNC_START && x < H_SYNC_END);
			vsync_n <= !(y >= V_SYNC_START && y < V_SYNC_END);

			x <= x == H_TOTAL - 1 ? 0 : x + 1;
			if (x == H_TOTAL - 1)
				y <= y == V_TOTAL - 1 ? 0 : y + 1;
			if (visible)
				next_word <= next_word + 1;
			// The picture comes and goes only between frames.
			if (y >= V_VISIBLE) begin
				next_word <= 0;
				showing <= show;
			end
		end
	end

	// Port A is shown first, and the lowest address is the leftmost pixel.
	assign {p_d, p_c, p_b, p_a} = pixels;
	assign sync_n = hsync_n & vsync_n;
	// stop_clock changes only while clock is high, so this makes no glitch.
	assign dac_clock = clock | stop_clock;

	// A cycle at the MPU port takes steps of 39.7 ns. CE* is low for two of them, since
	// the chip needs 75 ns to answer a read.
	localparam STROBE_FALLS = 1, STROBE_RISES = 3;

	reg [1:0] step = 0;
	reg [7:0] dac_data = 0;
	wire      to_vram = !address[19], to_control = address[4];
	integer   lane;

	assign d = rw ? 8'bz : dac_data;

	always @(posedge clock) begin
		done <= 0;
		if (request && !done) begin
			if (to_vram) begin
				for (lane = 0; lane < 4; lane = lane + 1)
					if (write && byte_enable[lane])
						vram[address[18:2]][8 * lane +: 8] <= write_data[8 * lane +: 8];
				read_data <= vram[address[18:2]];
				done <= 1;
			end else if (to_control) begin
				if (write)
					{stop_clock, show} <= write_data[1:0];
				read_data <= {30'b0, stop_clock, show};
				done <= 1;
			end else begin
				step <= step + 1;
				if (step == 0) begin
					c <= address[3:2];
					rw <= !write;
					dac_data <= write_data[7:0];
				end
				if (step == STROBE_FALLS)
					ce_n <= 0;
				if (step == STROBE_RISES) begin
					ce_n <= 1;
					read_data <= {24'b0, d};
					step <= 0;
					done <= 1;
				end
			end
		end
	end
endmodule
