# SPDX-License-Identifier: GPL-2.0-only
# udev and the makers of an initramfs look in fixed places, so their files ignore PREFIX.

rules := $(DESTDIR)/usr/lib/udev/rules.d/60-ramdac.rules
hook := $(DESTDIR)/usr/share/initramfs-tools/hooks/ramdac
dracut := $(DESTDIR)/usr/lib/dracut/modules.d/50ramdac
example := $(DESTDIR)$(DOCDIR)/examples/90-ramdac-settings.rules

.PHONY: install uninstall
install:
	install -D -m 644 60-ramdac.rules $(rules)
	install -D initramfs-tools-hook $(hook)
	install -D dracut-module.sh $(dracut)/module-setup.sh
	install -D -m 644 90-ramdac-settings.rules $(example)

uninstall:
	rm -rf $(rules) $(hook) $(dracut) $(example)
