-- SPDX-License-Identifier: GPL-2.0-only
-- Screenshots of a machine's only screen, as PPM files.

local screen = {}

-- MAME draws into two bitmaps by turns, and may be partway through a frame.
local FRAMES_TO_WAIT = 3

local video = manager.machine.video
local usual_frameskip = video.frameskip
local waiting, frames_left

local function find_device()
	for _, device in pairs(manager.machine.screens) do
		return device
	end
end

-- Writes the picture to path. edit, if given, may change the list of rows first.
function screen.save(path, edit)
	local device = find_device()
	local pixels, pitch, rows = device:pixels(), 4 * device.width, {}
	local rgb = string.pack("=I2", 1) == "\1\0" and "%3%2%1" or "%2%3%4"

	for y = 1, device.height do
		rows[y] = pixels:sub((y - 1) * pitch + 1, y * pitch):gsub("(.)(.)(.)(.)", rgb)
	end

	local file = assert(io.open(path, "wb"))
	file:write(("P6 %d %d 255\n"):format(device.width, device.height))
	file:write(table.concat(edit and edit(rows) or rows))
	file:close()
end

-- Calls action once the picture shows the board as it is now.
function screen.when_drawn(action)
	assert(not waiting, "the last screenshot has not been taken")
	waiting, frames_left = action, FRAMES_TO_WAIT
	video.frameskip = 0
end

emu.register_frame_done(function()
	if not waiting then
		return
	end
	frames_left = frames_left - 1
	if frames_left == 0 then
		local action = waiting

		waiting = nil
		video.frameskip = usual_frameskip
		action()
	end
end)

return screen
