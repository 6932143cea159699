/* SPDX-License-Identifier: GPL-2.0-only */
/* Together these events hold all that "ramdacctl replay" needs to judge a driver. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM ramdac

#if !defined(RAMDAC_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define RAMDAC_TRACE_H

#include <linux/tracepoint.h>

#include <ramdac/setting.h>

#include "core.h"

#define RAMDAC_TRACE_NAME 32

TRACE_EVENT(ramdac_wiring,
	    TP_PROTO(const struct ramdac_hw *hw),
	    TP_ARGS(hw),
	    TP_STRUCT__entry(__array(char, dev, RAMDAC_TRACE_NAME)
			     __array(char, chip, RAMDAC_TRACE_NAME)
			     __field(u32, grade_hz)
			     __field(u32, ref_hz)
			     __field(u32, cycle_ns)
			     __field(u8, chips)
			     __field(u8, bus_bits)
			     __field(bool, clock_stop)
			     __array(char, pins, RAMDAC_VALUE_SIZE)),
	    TP_fast_assign(strscpy_pad(__entry->dev, hw->name, RAMDAC_TRACE_NAME);
			   strscpy_pad(__entry->chip, hw->chip->name, RAMDAC_TRACE_NAME);
			   __entry->grade_hz = hw->wiring.grade_hz;
			   __entry->ref_hz = hw->wiring.ref_hz;
			   __entry->cycle_ns = hw->board->bus->cycle_ns;
			   __entry->chips = hw->wiring.gang ? 3 : 1;
			   __entry->bus_bits = hw->wiring.gang == RAMDAC_GANG_24BIT ? 24 : 8;
			   __entry->clock_stop = !!hw->board->ops->reset_pipeline;
			   ramdac_show_traced_wiring(&hw->wiring, __entry->pins);),
	    TP_printk("dev=%s chip=%s chips=%u bus_bits=%u grade_hz=%u ref_hz=%u cycle_ns=%u clock_stop=%d%s",
		      __entry->dev, __entry->chip, __entry->chips, __entry->bus_bits,
		      __entry->grade_hz, __entry->ref_hz, __entry->cycle_ns,
		      __entry->clock_stop, __entry->pins));

TRACE_EVENT(ramdac_mode,
	    TP_PROTO(const struct ramdac_hw *hw),
	    TP_ARGS(hw),
	    TP_STRUCT__entry(__array(char, dev, RAMDAC_TRACE_NAME)
			     __field(u32, clock_hz)
			     __array(u16, h, 4)
			     __array(u16, v, 4)
			     __field(u8, mux)
			     __field(u8, clocks_per_pixel)
			     __field(bool, interlaced)),
	    TP_fast_assign(const struct videomode *vm = &hw->setup.mode.timing;

			   strscpy_pad(__entry->dev, hw->name, RAMDAC_TRACE_NAME);
			   __entry->clock_hz = vm->pixelclock;
			   __entry->h[0] = vm->hactive;
			   __entry->h[1] = vm->hfront_porch;
			   __entry->h[2] = vm->hsync_len;
			   __entry->h[3] = vm->hback_porch;
			   __entry->v[0] = vm->vactive;
			   __entry->v[1] = vm->vfront_porch;
			   __entry->v[2] = vm->vsync_len;
			   __entry->v[3] = vm->vback_porch;
			   __entry->mux = hw->setup.mux;
			   __entry->clocks_per_pixel = hw->setup.clocks_per_pixel;
			   __entry->interlaced = vm->flags & DISPLAY_FLAGS_INTERLACED;),
	    TP_printk("dev=%s clock_hz=%u h=%u/%u/%u/%u v=%u/%u/%u/%u mux=%u clocks_per_pixel=%u interlaced=%d",
		      __entry->dev, __entry->clock_hz,
		      __entry->h[0], __entry->h[1], __entry->h[2], __entry->h[3],
		      __entry->v[0], __entry->v[1], __entry->v[2], __entry->v[3],
		      __entry->mux, __entry->clocks_per_pixel, __entry->interlaced));

DECLARE_EVENT_CLASS(ramdac_cycle,
		    TP_PROTO(const struct ramdac_hw *hw, enum ramdac_target target,
			     unsigned int select, u32 data),
		    TP_ARGS(hw, target, select, data),
		    TP_STRUCT__entry(__array(char, dev, RAMDAC_TRACE_NAME)
				     __field(u32, data)
				     __field(u8, target)
				     __field(u8, select)),
		    TP_fast_assign(strscpy_pad(__entry->dev, hw->name, RAMDAC_TRACE_NAME);
				   __entry->data = data;
				   __entry->target = target;
				   __entry->select = select;),
		    TP_printk("dev=%s target=%s select=%u data=%02x", __entry->dev,
			      __print_symbolic(__entry->target, { 0, "all" }, { 1, "red" },
					       { 2, "green" }, { 3, "blue" }),
			      __entry->select, __entry->data));

DEFINE_EVENT(ramdac_cycle, ramdac_write,
	     TP_PROTO(const struct ramdac_hw *hw, enum ramdac_target target,
		      unsigned int select, u32 data),
	     TP_ARGS(hw, target, select, data));

DEFINE_EVENT(ramdac_cycle, ramdac_read,
	     TP_PROTO(const struct ramdac_hw *hw, enum ramdac_target target,
		      unsigned int select, u32 data),
	     TP_ARGS(hw, target, select, data));

TRACE_EVENT(ramdac_wait,
	    TP_PROTO(const struct ramdac_hw *hw, u32 ns),
	    TP_ARGS(hw, ns),
	    TP_STRUCT__entry(__array(char, dev, RAMDAC_TRACE_NAME)
			     __field(u32, ns)),
	    TP_fast_assign(strscpy_pad(__entry->dev, hw->name, RAMDAC_TRACE_NAME);
			   __entry->ns = ns;),
	    TP_printk("dev=%s ns=%u", __entry->dev, __entry->ns));

/* The picture is hidden from the start of a mode set to its end. */
TRACE_EVENT(ramdac_power,
	    TP_PROTO(const struct ramdac_hw *hw, enum ramdac_power power),
	    TP_ARGS(hw, power),
	    TP_STRUCT__entry(__array(char, dev, RAMDAC_TRACE_NAME)
			     __field(u8, power)),
	    TP_fast_assign(strscpy_pad(__entry->dev, hw->name, RAMDAC_TRACE_NAME);
			   __entry->power = power;),
	    TP_printk("dev=%s level=%s", __entry->dev,
		      __print_symbolic(__entry->power, { 0, "on" }, { 1, "blank" },
				       { 2, "standby" }, { 3, "suspend" }, { 4, "off" })));

DECLARE_EVENT_CLASS(ramdac_pin,
		    TP_PROTO(const struct ramdac_hw *hw),
		    TP_ARGS(hw),
		    TP_STRUCT__entry(__array(char, dev, RAMDAC_TRACE_NAME)),
		    TP_fast_assign(strscpy_pad(__entry->dev, hw->name, RAMDAC_TRACE_NAME);),
		    TP_printk("dev=%s", __entry->dev));

DEFINE_EVENT(ramdac_pin, ramdac_clock_stop,
	     TP_PROTO(const struct ramdac_hw *hw),
	     TP_ARGS(hw));

DEFINE_EVENT(ramdac_pin, ramdac_vblank,
	     TP_PROTO(const struct ramdac_hw *hw),
	     TP_ARGS(hw));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
