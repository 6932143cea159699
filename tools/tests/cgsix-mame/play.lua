-- SPDX-License-Identifier: GPL-2.0-only
-- Plays the file "recording" into the card in the first SBus slot, with a screenshot at each mark.

package.path = os.getenv("LUA_PATH")

local screen = require("screen")

local SLOT, VRAM = 0x0a000000, 0x800000
local DRAW, BLIT, QUEUE_FULL = 0x700014, 0x700018, 0x20000000

local bus = manager.machine.devices[":type1"].spaces["program"]
local next_line = io.lines("recording")

local function write(offset, bytes)
	if offset < VRAM then
		bus:write_u32(SLOT + offset, tonumber(bytes, 16))
		return
	end
	for i = 0, #bytes // 2 - 1 do
		bus:write_u8(SLOT + offset + i, tonumber(bytes:sub(2 * i + 1, 2 * i + 2), 16))
	end
end

-- A read starts the engine. The stand-in refuses every other one, and MAME would obey both.
local function read(offset, bytes)
	if (offset ~= DRAW and offset ~= BLIT) or tonumber(bytes, 16) & QUEUE_FULL == 0 then
		bus:read_u32(SLOT + offset)
	end
end

local function play()
	for line in next_line do
		local kind, number, bytes = line:match("^(%a+) (%x+) ?(%x*)$")

		if kind == "mark" then
			return screen.when_drawn(function()
				screen.save(number .. ".ppm")
				play()
			end)
		end
		({ read = read, write = write })[kind](tonumber(number, 16), bytes)
	end
	os.exit(0)
end

play()
