# SPDX-License-Identifier: GPL-2.0-only OR MIT
# Simulates the card, and leaves its picture in card.png. It fails if the chip reports an error.

PKG_CONFIG ?= pkg-config
ask = $(or $(shell $(PKG_CONFIG) $1 ramdac-model),$(error Install libramdac-model first))
MODULES = $(call ask,--variable=verilogdir)

.PHONY: run clean
run: obj_dir/Vbench vram.bin
	obj_dir/Vbench | tee log
	@grep -q ' 0 errors' log

obj_dir/Vbench: bench.sv card.v
	verilator --binary --timescale 1ns/1ps -y $(MODULES) $^ \
		-LDFLAGS '$(call ask,--libs) -Wl,-rpath,$(call ask,--variable=libdir)'

vram.bin: data/vram.bin.gz
	gzip -dc $< >$@

clean:
	rm -rf obj_dir vram.bin card.png log
