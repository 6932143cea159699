// SPDX-License-Identifier: GPL-2.0-only
// A board that sets up a Bt458, writes a color and reads it back. +fault=N plants a fault;
// the "simulators" script lists them. bench.vhd is the same design.
`timescale 1ns / 1ps

module bench;
	integer fault;
	wire host_ce_n, host_rw;
	wire [1:0] host_c;
	wire [7:0] host_d;

	// The pins are only for the dump, and the faults of the board lie between them and the host.
	wire dac_ce_n = host_ce_n;
	wire dac_rw = host_rw;
	wire [1:0] dac_c = fault == 7 ? {host_c[0], host_c[1]} : host_c;
	wire [7:0] dac_d = fault == 12 ? {host_d[3:0], host_d[7:4]} :
			   fault == 13 && host_rw ? host_d & 8'hfb : host_d;

	// Another block's signals bear names that a pin might have, and one is very wide.
	wire [1:0] addr = ~host_c;
	wire [7:0] data = ~host_d;
	wire [4999:0] line = {625{host_d}};
	wire unused = &{dac_ce_n, dac_rw, dac_c, dac_d, addr, data, line};

	host host(.fault(fault), .ce_n(host_ce_n), .rw(host_rw), .c(host_c), .d(host_d));

	initial begin
		if ($value$plusargs("fault=%d", fault) == 0)
			fault = 0;
		$dumpfile("bench.vcd");
		$dumpvars(0, bench);
		#5000 $finish;
	end
endmodule
