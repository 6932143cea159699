// SPDX-License-Identifier: GPL-2.0-only OR MIT
// The card, a Bt458, and a host that repeats what the Linux driver did: it fills VRAM from
// vram.bin and makes the cycles of data/cycles.txt. +frames=N shows more than one frame.
module bench;
	localparam VRAM_WORDS = 640 * 480 / 4;
	localparam [19:0] DAC = 20'h80000, CONTROL = 20'h80010;
	localparam SHOW = 1, STOP_CLOCK = 2;

	reg clock = 0, request = 0, write = 0;
	reg [19:2] address = 0;
	reg [31:0] write_data = 0;
	wire [31:0] read_data;
	wire done, vsync_n, unused_hsync_n;
	wire dac_clock, ld_n, blank_n, sync_n, ce_n, rw;
	wire [7:0] p_a, p_b, p_c, p_d, d;
	wire [1:0] c;

	initial forever #19.861 clock = !clock;

	card card (.byte_enable(4'b1111), .hsync_n(unused_hsync_n), .*);

	bt458 #(.PNG("card.png")) dac (
		.CLOCK(dac_clock), .LD_n(ld_n), .BLANK_n(blank_n), .SYNC_n(sync_n),
		.P_A(p_a), .P_B(p_b), .P_C(p_c), .P_D(p_d), .P_E(8'b0),
		.OL_A(2'b0), .OL_B(2'b0), .OL_C(2'b0), .OL_D(2'b0), .OL_E(2'b0),
		.CE_n(ce_n), .RW(rw), .C(c), .D(d)
	);

	// The host works on the clock's falling edge, and so never races with the card.
	task automatic transfer(bit writing, bit [19:0] place, bit [31:0] value);
		{request, write, address, write_data} = {1'b1, writing, 18'(place >> 2), value};
		do @(negedge clock); while (!done);
		request = 0;
		@(negedge clock);
	endtask

	function automatic int open(string path);
		int file;

		file = $fopen(path, "rb");
		if (file == 0)
			$fatal(1, "cannot read %s", path);
		return file;
	endfunction

	task automatic fill_vram();
		int file = open("vram.bin");
		bit [31:0] word;

		for (int i = 0; i < VRAM_WORDS; i++) begin
			if ($fread(word, file) != 4)
				$fatal(1, "vram.bin is too short");
			transfer(1, 20'(4 * i), {word[7:0], word[15:8], word[23:16], word[31:24]});
		end
		$fclose(file);
	endtask

	// The file is a list of cycles, which "ramdacctl replay" reads too.
	task automatic play_cycles();
		int file = open("data/cycles.txt");
		int select, value, mask, control = 0;
		string line, item;

		while ($fgets(line, file) != 0) begin
			case ($sscanf(line, "%s %d %h %h", item, select, value, mask))
				-1, 0: item = "#";
				3: mask = 'hff;
				default: ;
			endcase
			if (item == "W" || item == "R") begin
				transfer(item == "W", DAC + 20'(4 * select), value);
				if (item == "R" && (read_data & mask) != value)
					$display("bench: select %0d reads %h, and the driver read %h",
						 select, read_data[7:0], value[7:0]);
			end else if (item == "blank" || item == "unblank") begin
				control = item == "blank" ? 0 : SHOW;
				transfer(1, CONTROL, control);
			end else if (item == "stop") begin
				transfer(1, CONTROL, control | STOP_CLOCK);
				repeat (25) @(negedge clock);
				transfer(1, CONTROL, control);
			end else if (item != "#" && item != "chip") begin
				$fatal(1, "data/cycles.txt has the unknown item %s", item);
			end
		end
		$fclose(file);
	endtask

	initial begin
		int frames;

		if (!$value$plusargs("frames=%d", frames))
			frames = 1;
		@(negedge clock);
		fill_vram();
		play_cycles();
		// The first pulse ends the frame in which the picture was switched on.
		repeat (frames + 1) @(negedge vsync_n);
		$finish;
	end
endmodule
