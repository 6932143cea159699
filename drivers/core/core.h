/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RAMDAC_CORE_H
#define RAMDAC_CORE_H

#include <linux/cleanup.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <ramdac/chip.h>
#include <ramdac/compat.h>
#include <ramdac/vram.h>

#include "../picture/dac.h"

struct attribute_group;
struct clk;

/* No counter in the chips has more than 12 bits, and the last lines park the cursor. */
#define RAMDAC_MAX_TOTAL	4000

#define RAMDAC_CURSOR_BYTES	(RAMDAC_CURSOR_SIZE * RAMDAC_CURSOR_PITCH)
#define RAMDAC_ALL_RAMS		GENMASK(RAMDAC_NR_RAMS - 1, 0)

/* In a shadow: what the chip holds is not known. No entry has this value. */
#define RAMDAC_UNKNOWN		U32_MAX

/* The board's own tables of colors, which are numbered after the chip's and written alike. */
#define RAMDAC_BOARD_PALETTE		((enum ramdac_ram)RAMDAC_NR_RAMS)
#define RAMDAC_BOARD_CURSOR_COLORS	((enum ramdac_ram)(RAMDAC_NR_RAMS + 1))

/* Where the cursor's colors are kept. */
enum ramdac_cursor_home {
	RAMDAC_CURSOR_IN_CHIP,		/* or there is no cursor */
	RAMDAC_CURSOR_IN_OVERLAY,	/* the chip has no inputs for the board's cursor */
	RAMDAC_CURSOR_ON_BOARD,
};

enum ramdac_phase {
	RAMDAC_IDLE,		/* no mode yet, suspended or gone: nothing is written */
	RAMDAC_SETTING_MODE,	/* only the mode set writes */
	RAMDAC_RUNNING,
};

/* What front ends and sysfs have asked for. */
struct ramdac_request {
	struct ramdac_view view;
	enum ramdac_power power;
	struct ramdac_controls controls;
	struct ramdac_rgb palette[RAMDAC_PALETTE_SIZE];
	u32 encoded_palette[RAMDAC_PALETTE_SIZE];	/* ahead of blanking, where time is short */
	DECLARE_BITMAP(unsteady, RAMDAC_PALETTE_SIZE);	/* entries that no cursor may borrow */
	struct ramdac_rgb overlay[RAMDAC_OVERLAY_COLORS];
	struct ramdac_cursor_image cursor;
	int cursor_x;
	int cursor_y;
	bool cursor_visible;
};

/* What the chip's tables and the board were last given. */
struct ramdac_shadow {
	u32 palette[RAMDAC_PALETTE_SIZE];
	u32 overlay[RAMDAC_OVERLAY_COLORS];
	u32 cursor_colors[RAMDAC_CURSOR_SLOTS];
	u32 cursor[RAMDAC_CURSOR_BYTES];
	u32 board_palette[RAMDAC_PALETTE_SIZE];
	u32 board_cursor_colors[RAMDAC_CURSOR_SLOTS];
	struct ramdac_scanout scanout;
	enum ramdac_power power;
	bool cursor_place_unknown;
};

/* With its complement, this drives each pin of a pixel input both ways. */
#define RAMDAC_TEST_PIXEL	0x55

/* While active, this stands in for the request, which is kept. A readout works either way. */
struct ramdac_test {
	bool active;
	enum ramdac_probe readout;
	u8 phase;
	struct ramdac_rgb color;
	u8 pattern;		/* fill the tables with test pattern n, if not 0 */
	bool lit_pair;		/* show VRAM, all black but for the two test pixels */
	void (*at_vblank)(struct ramdac *dac);	/* optional; called under the lock */
	u8 signature_steps;	/* at the next vblanks: 2 seed, 1 read */
	u32 signature;
};

/* The board's vblank interrupt, and what has been found wrong with it. */
struct ramdac_interrupt {
	irq_handler_t handler;		/* the board's, if the core has requested the line */
	void *data;
	unsigned int number;
	struct work_struct release_work;

	/* The DAC's lock covers the rest. */
	unsigned long second_ends;
	unsigned int calls;		/* in this second, for any device on the line */
	unsigned int claims;		/* those of them that were the board's */
	u8 times_late;
	bool silent;			/* the timer ticks until the interrupt comes */
	bool missing_logged;
	bool stuck;			/* it never stopped, and stays off */
};

struct ramdac {
	/* Where colors are kept. This is decided at probe. */
	bool board_has_palette;
	enum ramdac_cursor_home cursor_home;

	/* Orders mode sets, self-tests and suspend, and covers the next three. */
	struct mutex mutex;
	bool detected;
	bool has_mode;
	bool suspended;

	/*
	 * Covers the bus, and so the chip's address and color counters, and all
	 * that follows up to @holds. Trace events, warnings and oopses may print
	 * under it, so the console must not wait for it.
	 */
	spinlock_t lock;
	struct ramdac_hw hw;
	enum ramdac_phase phase;
	struct ramdac_request request;
	struct ramdac_shadow shadow;
	struct ramdac_test test;
	unsigned long dirty_rams;
	unsigned int mappings;
	bool cursor_parked;
	bool palette_on_board;		/* in this mode the chip holds a straight ramp */
	ktime_t awake_at;		/* when the outputs will have risen */

	/*
	 * A flush writes all that differs between the request and the chip.
	 * Flushes are numbered from 1 as they start, and several may overlap.
	 *
	 * - While @pending is set, the request has a change that no flush has
	 *   started on. The next flush, number @flushes_started + 1, writes it.
	 * - @flushing flushes have started and not ended. Whenever that is 0,
	 *   @flushes_done equals @flushes_started, so every flush up to number
	 *   @flushes_done has ended.
	 * - @blankings_started counts the vblanks that queued @flush_work, and
	 *   @blankings_done those that it has dealt with. They differ only
	 *   while the work is queued or running.
	 */
	bool pending;
	unsigned int flushing;
	unsigned int flushes_started;
	unsigned int flushes_done;
	unsigned int blankings_started;
	unsigned int blankings_done;
	bool only_tables;		/* when @pending was last set, no register differed */
	bool overdue;			/* @flush_work has run once without a vblank */

	u32 frame_ns;
	unsigned int frames;
	unsigned int vblank_users;
	bool vblank_on;
	struct ramdac_interrupt interrupt;
	void (*handler)(void *data);
	void *handler_data;
	ktime_t next_tick;

	atomic_t holds;			/* no lock: an oops must not lose a release */
	wait_queue_head_t wait;		/* a vblank came, or a flush ended */
	struct hrtimer timer;
	struct delayed_work flush_work;
	struct work_struct cursor_work;

	/* Keeps one sysfs write from undoing another, and covers the results. */
	struct mutex sysfs_mutex;
	struct ramdac_report report;
	u32 signatures[RAMDAC_MAX_PHASES];
	unsigned int nr_signatures;

	/* Covers the next two, and is held while VRAM is borrowed. It is taken before @mutex. */
	struct mutex loan_mutex;
	const struct ramdac_vram_lender *lender;
	void *lender_data;

	struct ramdac_vram vram;
	struct ramdac_picture *picture;
	const char *frontend;
	struct dentry *debugfs;
	struct clk *clk;
	unsigned long clk_claimed;
};

static inline const struct ramdac_board_ops *ramdac_board_ops(const struct ramdac *dac)
{
	return dac->hw.board->ops;
}

static inline bool ramdac_is_readable(const struct ramdac *dac)
{
	return dac->hw.board->bus->ops->read;
}

static inline bool ramdac_has_board_cursor(const struct ramdac *dac)
{
	return dac->hw.board->cursor.size;
}

/* The board has a vblank interrupt, but the timer is standing in for it. */
static inline bool ramdac_interrupt_has_failed(const struct ramdac *dac)
{
	return READ_ONCE(dac->interrupt.silent) || READ_ONCE(dac->interrupt.stuck);
}

/* The signature is seeded and read in the interrupt. */
static inline bool ramdac_has_signature(const struct ramdac *dac)
{
	return dac->hw.probes & BIT(RAMDAC_PROBE_SIGNATURE) && ramdac_board_ops(dac)->enable_vblank;
}

/* Whether no test, no ramp and no blanking by the chip can be standing in for the palette. */
static __always_inline bool ramdac_shows_own_palette(const struct ramdac *dac)
{
	return !dac->test.active && !dac->test.pattern && !dac->test.lit_pair &&
	       !dac->palette_on_board && dac->request.power == RAMDAC_POWER_ON;
}

/* bus.c */
void ramdac_write_raw(struct ramdac_hw *hw, enum ramdac_target target, unsigned int select,
		      u32 data);
u32 ramdac_read_raw(struct ramdac_hw *hw, enum ramdac_target target, unsigned int select);
void ramdac_write_packed(struct ramdac_hw *hw, unsigned int select, u32 data);
void ramdac_write_colors(struct ramdac_hw *hw, unsigned int select, const u32 *colors,
			 unsigned int count);
void ramdac_delay(struct ramdac_hw *hw, u32 ns);
void ramdac_sleep(struct ramdac_hw *hw, u32 us);

/* caps.c */
int ramdac_init_caps(struct ramdac *dac);

/* check.c */
u32 ramdac_field_ns(const struct videomode *vm);

/* device.c */
const char *ramdac_frontend_name(const char *checked);

/* interrupt.c */
void ramdac_count_interrupt(struct ramdac *dac, bool claimed);

/* takeover.c */
bool ramdac_load_frontend(const char *frontend);
void ramdac_forget_waiting_boards(void);

/* view.c */
struct ramdac_placement {
	struct ramdac_scanout scanout;
	u32 pan;
	u32 bank;
};

struct ramdac_placement ramdac_place_view(const struct ramdac *dac,
					  const struct ramdac_setup *setup,
					  const struct ramdac_view *view);

/* output.c; the lock is held */
void ramdac_compose(const struct ramdac *dac, struct ramdac_output *out);
u32 ramdac_encode_color(const struct ramdac *dac, struct ramdac_rgb color);
u32 ramdac_wanted_entry(const struct ramdac *dac, enum ramdac_ram ram, unsigned int entry);
bool ramdac_blinks_in_software(const struct ramdac *dac);
bool ramdac_blink_hidden(const struct ramdac *dac);

/* ram.c; the lock is held but for ramdac_write_ram() */
u32 *ramdac_shadow(struct ramdac *dac, enum ramdac_ram ram);
void ramdac_forget_ram(struct ramdac *dac, enum ramdac_ram ram);
void ramdac_forget_rams(struct ramdac *dac);
unsigned int ramdac_entry_bytes(const struct ramdac *dac, enum ramdac_ram ram);
void ramdac_read_entries(struct ramdac *dac, enum ramdac_ram ram, unsigned int first,
			 unsigned int count, u32 *values);
bool ramdac_write_ram(struct ramdac *dac, enum ramdac_ram ram, enum ramdac_phase phase);

/* update.c */
void ramdac_update_init(struct ramdac *dac);
void ramdac_update_stop(struct ramdac *dac);
void ramdac_request_changed(struct ramdac *dac);
void ramdac_flush(struct ramdac *dac, enum ramdac_phase phase);
void ramdac_write_all_groups(struct ramdac *dac);
void ramdac_apply_power(struct ramdac *dac, enum ramdac_power power);

/* vblank.c */
void ramdac_vblank_init(struct ramdac *dac);
void ramdac_update_vblank(struct ramdac *dac);
void ramdac_give_up_interrupt(struct ramdac *dac);
unsigned long ramdac_frames_to_jiffies(const struct ramdac *dac, unsigned int frames);
unsigned long ramdac_half_timeout(const struct ramdac *dac);

/*
 * Waits for what a vblank should bring about, and returns 0 if it does not come. After a spell
 * without interrupts, jiffies leap past any one timeout before the vblank has had its chance.
 */
#define ramdac_wait_event(dac, ...)							\
	({										\
		struct ramdac *waiter = (dac);						\
		long left = 0;								\
											\
		for (int half = 0; half < 2 && !left; half++)				\
			left = wait_event_timeout(waiter->wait, __VA_ARGS__,		\
						  ramdac_half_timeout(waiter));		\
		left;									\
	})

/* setting_show.c */
void ramdac_warn_of_foreign_wiring(const struct ramdac_board *board);
int ramdac_emit_wiring(const struct ramdac_hw *hw, char *buf);
void ramdac_show_traced_wiring(const struct ramdac_wiring *wiring, char *text);

/* state.c */
void ramdac_reset_request(struct ramdac *dac);
void ramdac_encode_palette(struct ramdac *dac, unsigned int first, unsigned int count);

/* modeset.c */
void ramdac_suspend(struct ramdac *dac);
void ramdac_resume(struct ramdac *dac);
void ramdac_shutdown(struct ramdac *dac);

/* measure.c; the mutex is held */
void ramdac_test_show(struct ramdac *dac, const struct ramdac_test *test);
void ramdac_test_end(struct ramdac *dac);
const char *ramdac_test_obstacle(struct ramdac *dac, enum ramdac_probe readout);
int ramdac_measure(struct ramdac *dac, enum ramdac_probe readout, struct ramdac_rgb color);
unsigned int ramdac_phases(const struct ramdac *dac);
int ramdac_take_signature(struct ramdac *dac, struct ramdac_test test, u32 seed);

/* selftest_port.c; the mutex is held */
struct ramdac_port_fault {
	unsigned int pixel;
	const char *gun;
};

const char *ramdac_port_obstacle(struct ramdac *dac);
int ramdac_test_port(struct ramdac *dac, struct ramdac_port_fault *fault);

/* clk.c */
#ifdef CONFIG_COMMON_CLK
int ramdac_clk_register(struct ramdac *dac);
void ramdac_clk_claim(struct ramdac *dac);
#else
static inline int ramdac_clk_register(struct ramdac *dac)
{
	return 0;
}

static inline void ramdac_clk_claim(struct ramdac *dac)
{
}
#endif

/* debugfs.c */
void ramdac_debugfs_init(void);
void ramdac_debugfs_exit(void);
int ramdac_debugfs_register(struct ramdac *dac);

/* sysfs_info.c, sysfs_controls.c, sysfs_colors.c */
extern const struct attribute_group ramdac_info_group;
extern const struct attribute_group ramdac_controls_group;
extern const struct attribute_group ramdac_colors_group;
bool ramdac_next_word(const char **text, char *word, size_t size);

#endif
