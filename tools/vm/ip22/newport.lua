-- SPDX-License-Identifier: GPL-2.0-only
-- Makes up for what MAME's Newport lacks. The bus is 64 bits wide, with the lower address on top.

local newport = {}

local SLOT = 0x1f000000
local BUS_MODE, BUS_DATA, TOP_LINE = 0x1f0f0238, 0x1f0f0240, 0x1f0f1320

local VC2, CMAPS, XMAP9S, BT445 = 0, 1, 4, 7
local VC2_CONTROL, PICTURE_ON = 0x10, 0x02
local RGB_MAP, RGB_MAP_0, RGB_MAP_2, RGB_MAP_2_AT = 0x300, 0x100, 0x300, 0x1f00
local BT445_ID = 0x3a

local device, select, dac_address, cmap_address
local cmap, uses_map_2 = {}, {}
local picture_on, top_line = false, 0

-- MAME 0.251 passes a value whose top bit is set as a float, which still has the upper word.
local function upper(value)
	return math.type(value) == "float" and math.floor(value / 2 ^ 32) or value >> 32
end

-- By device and select. Each sees a word on its way to MAME, and may return another.
local writes = { [VC2] = {}, [CMAPS] = {}, [XMAP9S] = {}, [BT445] = {} }

writes[VC2][0] = function(word)
	if word >> 24 == VC2_CONTROL then
		picture_on = word >> 8 & PICTURE_ON ~= 0
	end
end

writes[CMAPS][0] = function(word)
	cmap_address = word & 0xffff
end

writes[CMAPS][2] = function(word)
	cmap[cmap_address] = word >> 8
end

-- MAME paints RGB map 2 in one color. Its map 0 skips the CMAP, which is as good as a ramp there.
writes[XMAP9S][5] = function(word)
	uses_map_2[word >> 24] = word & RGB_MAP == RGB_MAP_2 or nil
	if uses_map_2[word >> 24] then
		return word & ~RGB_MAP | RGB_MAP_0
	end
end

writes[BT445][0] = function(word)
	dac_address = word & 0xff
end

-- MAME takes blue first, and the datasheet red.
writes[BT445][1] = function(word)
	return (word & 0xff00) << 16 | word & 0xff0000 | word >> 16 & 0xff00
end

local function on_bus_write(address, data, mask)
	local word = upper(data)

	if upper(mask) == 0 then
		return
	elseif address == BUS_MODE then
		device, select = word >> 7 & 15, word >> 4 & 7
	elseif writes[device] and writes[device][select] then
		return (writes[device][select](word) or word) << 32
	end
end

-- MAME's Bt445 cannot be read.
local function on_bus_read()
	if device == BT445 and select == 2 and dac_address == 0 then
		return BT445_ID << 32
	end
end

local function on_top_line(_, data, mask)
	if upper(mask) ~= 0 then
		top_line = upper(data) + 1 & 0x3ff
	end
end

-- Linux looks for a Newport only if reads of the slot's first word disagree, as on the real bus.
local function on_slot_read(_, _, mask)
	if mask == 0xff << 32 then
		return 1 << 32
	end
end

-- Returns the taps.
function newport.install(memory)
	return {
		memory:install_read_tap(SLOT, SLOT + 7, "slot", on_slot_read),
		memory:install_write_tap(BUS_MODE, BUS_DATA + 7, "bus write", on_bus_write),
		memory:install_read_tap(BUS_DATA, BUS_DATA + 7, "bus read", on_bus_read),
		memory:install_write_tap(TOP_LINE, TOP_LINE + 7, "top line", on_top_line),
	}
end

local function map_2_is_ramp()
	for level = 0, 255 do
		if cmap[RGB_MAP_2_AT + level] ~= level * 0x010101 then
			return false
		end
	end
	return true
end

-- MAME ignores blanking and the top line. Where map 0 is no substitute, the picture is black too.
function newport.finish_picture(rows)
	local shows = picture_on and (not next(uses_map_2) or map_2_is_ramp())
	local finished = {}

	for y = 1, #rows do
		finished[y] = shows and rows[(y - 1 + top_line) % #rows + 1] or ("\0"):rep(#rows[y])
	end
	return finished
end

return newport
