// SPDX-License-Identifier: GPL-2.0-only
// Every chip's module, each on a small board of its own that sets it up and scans 40x4 pixels.
function automatic void check(bit good, string chip, string what);
	if (!good)
		$write("not ");
	$display("ok - %s: %s", chip, what);
endfunction

module board #(parameter string CHIP = "", parameter int RATIO = 1, parameter string SET_UP = "");
	localparam string PNG = {CHIP, "-%d.png"};
	localparam bit TWO_BYTES = CHIP == "bt459" || CHIP == "bt468";
	localparam LOADS = 40 / RATIO;

	reg clock = 0, divided = 0, show = 0, strobe_n = 1, rw = 1, finished = 0;
	reg [2:0] c = 0;
	reg [7:0] value = 0;
	wire [7:0] d = rw ? 8'bz : value;
	wire rd_n = strobe_n || !rw, wr_n = strobe_n || rw;
	wire load, vidclk_n;
	int phase = 0, x = 0, y = 4;

	wire blank_n = show && x < LOADS && y < 4, sync_n = x != LOADS + 2;
	wire [7:0] p [8];

	for (genvar i = 0; i < 8; i++)
		assign p[i] = 8'((x * RATIO + i + y) % 16);

	initial forever #20 clock = !clock;

	always @(posedge clock) begin
		phase <= (phase + 1) % RATIO;
		divided <= phase >= RATIO / 2;
	end

	always @(negedge load) begin
		x <= (x + 1) % (LOADS + 8);
		if (x == LOADS + 7)
			y <= (y + 1) % 40;
	end

`define FIVE_PORTS .CLOCK(clock), .LD_n(load), .BLANK_n(blank_n), .SYNC_n(sync_n), \
	.P_A(p[0]), .P_B(p[1]), .P_C(p[2]), .P_D(p[3]), .P_E(p[4]), .OL_A(0), .OL_B(0), .OL_C(0), \
	.OL_D(0), .OL_E(0), .CE_n(strobe_n), .RW(rw), .C(c[1:0]), .D(d)
`define ONE_PORT .CLOCK(clock), .BLANK_n(blank_n), .SYNC_n(sync_n), .P(p[0]), .OL(0), \
	.RD_n(rd_n), .WR_n(wr_n), .RS(c), .D(d), .SETUP(0)

	assign load = CHIP == "bt445" ? !vidclk_n : RATIO == 1 ? clock : divided;

	if (CHIP == "bt445") begin : socket
		bt445 #(.PNG(PNG)) dac (
			.CLOCK(0), .LD(load), .BLANK_n(blank_n), .SYNC_n(sync_n), .RESET_n(1),
			.P({p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]}),
			.VIDCLK_n(vidclk_n), .CE_n(strobe_n), .RW(rw), .C(c), .D(d));
	end else if (CHIP == "bt451") begin : socket
		bt451 #(.PNG(PNG)) dac (`FIVE_PORTS);
	end else if (CHIP == "bt457") begin : socket
		bt457 #(.PNG(PNG)) dac (`FIVE_PORTS);
	end else if (CHIP == "bt458") begin : socket
		bt458 #(.PNG(PNG)) dac (`FIVE_PORTS);
	end else if (CHIP == "bt459") begin : socket
		bt459 #(.PNG(PNG), .NO_CLOCK_STOP(1)) dac (`FIVE_PORTS, .IZE_n(0),
			.OLE_A(0), .OLE_B(0), .OLE_C(0), .OLE_D(0), .OLE_E(0));
	end else if (CHIP == "bt468") begin : socket
		bt468 #(.PNG(PNG), .NO_CLOCK_STOP(1)) dac (`FIVE_PORTS, .P_F(p[5]), .P_G(p[6]),
			.P_H(p[7]), .OL_F(0), .OL_G(0), .OL_H(0));
	end else if (CHIP == "bt478") begin : socket
		bt478 #(.PNG(PNG)) dac (`ONE_PORT, .SIX_n(0));
	end else begin : socket
		bt481a #(.PNG(PNG)) dac (`ONE_PORT, .SIX_n(1), .TRUECOL_n(1));
	end

	task automatic cycle(bit read, int select, int data, output bit [7:0] seen);
		{rw, c, value} = {read, 3'(select), 8'(data)};
		#150 strobe_n = 0;
		#100 seen = d;
		strobe_n = 1;
		#150;
	endtask

	// Each word of SET_UP is a select, '=' and a byte.
	initial begin
		static string words = {SET_UP, " 0=00", TWO_BYTES ? " 1=00" : " 0=00"};
		bit [7:0] seen;

		#100;
		for (int i = 0; i < words.len(); i += 5) begin
			string select = words.substr(i, i), data = words.substr(i + 2, i + 3);

			cycle(0, select.atohex(), data.atohex(), seen);
		end
		for (int i = 0; i < 3 * 16; i++)
			cycle(0, TWO_BYTES ? 3 : 1, i / 3 * 17 >> (CHIP == "bt478" ? 2 : 0), seen);
		cycle(1, 0, 0, seen);
		check(seen == 16, CHIP, "a read gives the address");

		wait (y == 10);
		show = 1;
		wait (socket.dac.model.frames == 2);
		check(socket.dac.model.errors == 0, CHIP, "no rule is broken");
		finished = 1;
	end
endmodule

module chips;
	localparam string BT458 = "0=04 2=ff 0=05 2=00 0=06 2=c0 0=07";
	localparam string BT459 = " 2=00 2=00 2=ff 2=00 2=00 2=00 2=00 2=00 2=00 2=00 0=00 1=03 2=00";

	// The Bt445's PLL stays at the 100 MHz that it starts with.
	board #("bt445", 8, "0=09 6=40 0=0a 6=00 0=0b 6=07 0=03 6=07 0=0d 6=08 0=01 6=41") a ();
	board #("bt451", 5, {BT458, " 2=00"}) b ();
	board #("bt457", 5, {BT458, " 2=02"}) c ();
	board #("bt458", 5, {BT458, " 2=00"}) d ();
	board #("bt459", 5, {"0=01 1=02 2=c0", BT459}) e ();
	board #("bt468", 8, {"0=01 1=02 2=80", BT459}) f ();
	board #("bt478", 1, "2=ff") g ();
	board #("bt481a", 1, "6=01 0=01 2=00 0=00 2=ff 6=00") h ();

	initial begin
		#1_000_000;
		check(a.finished && b.finished && c.finished && d.finished && e.finished &&
		      f.finished && g.finished && h.finished, "every chip", "two frames are shown");
		$finish;
	end
endmodule
