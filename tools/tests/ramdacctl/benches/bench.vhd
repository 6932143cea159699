-- SPDX-License-Identifier: GPL-2.0-only
-- The design of bench.v and host.v. -gfault=N plants a fault.
library ieee;
use ieee.std_logic_1164.all;

entity host is
	generic (fault : integer);
	port (
		ce_n, rw : out std_logic;
		c : out std_logic_vector(1 downto 0);
		d : out std_logic_vector(7 downto 0)
	);
end entity;

architecture behavior of host is
begin
	process
		subtype byte is std_logic_vector(7 downto 0);

		procedure cycle(read : std_logic; sel : std_logic_vector(1 downto 0); value : byte) is
			variable low : time := 80 ns;
			variable lead : time := 30 ns;
		begin
			low := 49 ns when fault = 1 and read = '0' else
			       74 ns when fault = 2 and read = '1' else low;
			lead := 4 ns when fault = 3 else lead;
			rw <= read;
			c <= sel;
			d <= not value when fault = 5 else value;
			wait for lead;
			ce_n <= '0';
			wait for 14 ns;
			c <= not sel when fault = 4 else sel;
			wait for low - 14 ns - 34 ns;
			d <= value;
			wait for 34 ns;
			ce_n <= '1';
			wait for 2 ns;
			d <= not value when fault = 6 else value;
			wait for 18 ns;
		end procedure;

		procedure set(address, value : byte) is
		begin
			cycle('0', "00", address);
			cycle('0', "10", value);
		end procedure;
	begin
		-- Until now every pin has been U, as it is before a reset.
		wait for 50 ns;
		ce_n <= '1';
		wait for 50 ns;
		if fault /= 8 then
			set(x"04", x"ff");
			if fault /= 9 then
				set(x"05", x"00");
			end if;
			set(x"06", x"40");
			if fault = 14 then
				set(x"07", x"03");
			else
				set(x"07", x"00");
			end if;
		end if;
		if fault = 11 then
			set(x"08", x"00");
		end if;
		cycle('0', "00", x"10");
		cycle('0', "01", x"12");
		cycle('0', "01", x"34");
		if fault /= 10 then
			cycle('0', "01", x"56");
		end if;
		cycle('0', "00", x"10");
		cycle('1', "01", x"12");
		cycle('1', "01", x"34");
		cycle('1', "01", x"56");
		wait;
	end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity bench is
	generic (fault : integer := 0);
end entity;

architecture board of bench is
	signal host_ce_n, host_rw, dac_ce_n, dac_rw : std_logic;
	signal host_c, dac_c, addr : std_logic_vector(1 downto 0);
	signal host_d, dac_d, data : std_logic_vector(7 downto 0);
	signal line : std_logic_vector(4999 downto 0);
begin
	master : entity work.host generic map (fault) port map (host_ce_n, host_rw, host_c, host_d);

	dac_ce_n <= host_ce_n;
	dac_rw <= host_rw;
	dac_c <= host_c(0) & host_c(1) when fault = 7 else host_c;
	dac_d <= host_d(3 downto 0) & host_d(7 downto 4) when fault = 12 else
		 host_d and x"fb" when fault = 13 and host_rw = '1' else host_d;

	addr <= not host_c;
	data <= not host_d;
	line <= (others => host_d(1));
end architecture;
