#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Puts the drivers into dracut's initramfs. Its drm module takes only the kernel's own.
# shellcheck disable=SC2154

# The emulated board comes only if dracut is told to add it.
installkernel() {
	local modules

	mapfile -t modules < <(find "$srcmods/" -name 'ramdac-*.ko*' ! -name 'ramdac-emu.*' \
		! -name 'ramdac-model*' ! -name '*-test.*' | sed 's|.*/||; s/\.ko.*//')
	# A board may not have been switched to these drivers yet, so take those that are not loaded.
	[ ${#modules[@]} -eq 0 ] || hostonly='' instmods "${modules[@]}"
}

# The owner's settings come too, since a monitor may need one before it shows a password prompt.
# dracut itself takes /etc/modprobe.d only into an initramfs that is for this host alone.
install() {
	inst_multiple -o '/usr/lib/udev/rules.d/*ramdac*.rules' '/etc/udev/rules.d/*ramdac*.rules' \
		'/etc/modprobe.d/*ramdac*.conf'
}
