-- SPDX-License-Identifier: GPL-2.0-only
-- Serves the guest: logs its serial ports, and acts on the lines that ask for something.

package.path = os.getenv("LUA_PATH")

local newport = require("newport")
local screen = require("screen")

local SERIAL = 0x1fbd9830
-- In seconds of the guest's time.
local LONGEST_SILENCE = 20

local cpu = manager.machine.devices[":maincpu"]
local memory = cpu.spaces["program"]
local log = assert(io.open("log", "w"))
local heard_at = 0

local function load_file(path, address)
	local file = assert(io.open(path, "rb"))
	local data = file:read("a") .. "\0\0\0"

	file:close()
	for offset = 0, #data - 4, 4 do
		memory:write_u32(address + offset, (string.unpack(">I4", data, offset + 1)))
	end
end

local function on_line(line)
	local shot = line:match("^SHOT (%S+)")

	log:write(line, "\n"):flush()
	heard_at = manager.machine.time.seconds
	if line == "LOAD" then
		load_file("kernel", tonumber(os.getenv("KERNEL_AT")))
		load_file("initramfs", tonumber(os.getenv("INITRAMFS_AT")))
	elseif shot then
		screen.when_drawn(function()
			screen.save(shot .. ".ppm", newport.finish_picture)
		end)
	elseif line == "DONE" or line:find("^FAILED:") or line:find("Kernel panic") then
		-- MAME 0.251 crashes if it shuts down in good order after a script.
		os.exit(0)
	end
end

emu.register_periodic(function()
	if manager.machine.time.seconds > heard_at + LONGEST_SILENCE then
		on_line(("FAILED: silent at %s, with EPC %s and cause %s"):format(
			cpu.state["PC"], cpu.state["EPC"], cpu.state["Cause"]))
	end
end)

local line = ""

-- Each port has a 64-bit word, whose last byte is the data register.
local function on_serial(_, data, mask)
	local character = string.char(data & 0xff)

	if mask & 0xff == 0 or character == "\r" then
		return
	elseif character == "\n" then
		-- MAME says nothing of an error in a tap.
		xpcall(on_line, function(message) on_line("FAILED: " .. message) end, line)
		line = ""
	else
		line = line .. character
	end
end

-- A tap lasts only while something refers to it.
taps = { newport.install(memory), memory:install_write_tap(SERIAL, SERIAL + 15, "log", on_serial) }
