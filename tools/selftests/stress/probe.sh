# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Probe with each allocation failing in turn, with no chip and with the wrong one.
# The runner then looks for leaks.
# kernel: uml
# chips: bt445 bt459x3
# timeout: 3600

note "seed $SEED"
draft=/sys/kernel/config/ramdac-emu/probe

# setting NAME VALUE
setting() {
	echo "$2" >"$draft/$1"
}

# The first board keeps the console, whose own allocations are not under test.
load_board fbdev
modprobe ramdac-drm
mkdir $draft
setting chip "$CHIP"
setting vram_size 1M
setting overlay_pitch 1024
setting overlay_lines 768

# The DRM core logs some of its own failed allocations as errors.
expect-warning '[*]ERROR[*].*([Ff]ailed to|[Oo]ut of memory|[Cc]annot allocate|ENOMEM|-12)'
expect-warning '[*]ERROR[*] Cannot initialize graphics execution manager'
for frontend in fbdev drm; do
	setting frontend "$frontend"
	run stress-probe "$(stress_size 61 1)" $draft/live 1 $draft/live 0
done

setting frontend fbdev
for socket in ones zeros; do
	setting absent $socket
	check_fails "an empty socket that reads $socket is refused" setting live 1
done
setting absent no
setting fitted bt458
check_fails "the wrong chip is refused" setting live 1
setting fitted "$CHIP"

check "the next probe works" setting live 1
RAMDAC_DEVICE=$(<$draft/device) FRAMEBUFFER=/dev/fb1 run fb-check pattern "and shows the right picture"
rmdir $draft
