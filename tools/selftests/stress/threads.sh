# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Everything at once, from several threads, on each front end.
# kernel: uml
# chips: bt459 bt445 bt457x3 bt481a
# timeout: 900

note "seed $SEED"
log-to-terminal 0
for frontend in fbdev drm; do
	load_board $frontend
	run stress-threads $frontend "$(stress_size 3 60)"
	unload_board
done
