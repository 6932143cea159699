// SPDX-License-Identifier: GPL-2.0-only
// The bus master of bench.v. In a read, d stands for what the chip answers.
`timescale 1ns / 1ps

module host(
	input [31:0] fault,
	output reg ce_n,
	output reg rw,
	output reg [1:0] c,
	output reg [7:0] d
);
	task cycle(input read, input [1:0] select, input [7:0] value);
		integer low;
		begin
			low = fault == 1 && !read ? 49 : fault == 2 && read ? 74 : 80;
			rw = read;
			c = select;
			d = fault == 5 ? ~value : value;
			#(fault == 3 ? 4 : 30) ce_n = 0;
			#14 c = fault == 4 ? ~select : select;
			#(low - 14 - 34) d = value;
			#34 ce_n = 1;
			#2 d = fault == 6 ? ~value : value;
			#18;
		end
	endtask

	task set(input [7:0] register, input [7:0] value);
		begin
			cycle(0, 0, register);
			cycle(0, 2, value);
		end
	endtask

	initial begin
		{ce_n, rw, c, d} = 12'hc00;
		#100;
		if (fault != 8) begin
			set(4, 8'hff);
			if (fault != 9)
				set(5, 8'h00);
			set(6, 8'h40);
			set(7, fault == 14 ? 8'h03 : 8'h00);
		end
		if (fault == 11)
			set(8, 8'h00);
		cycle(0, 0, 8'h10);
		cycle(0, 1, 8'h12);
		cycle(0, 1, 8'h34);
		if (fault != 10)
			cycle(0, 1, 8'h56);
		cycle(0, 0, 8'h10);
		cycle(1, 1, 8'h12);
		cycle(1, 1, 8'h34);
		cycle(1, 1, 8'h56);
	end
endmodule
