# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/brooktree,ramdac-board.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Display board with a Brooktree RAMDAC

maintainers:
  - The ramdac project <ramdac@example.invalid>

description: |
  A frame buffer, a timing generator and a Brooktree RAMDAC, as on FPGA, ISA
  and home-made cards. No two such cards have the same control registers, so
  the node gives the writes that work them. Each row begins with the offset of
  a register in the control window:

    a sequence is rows of <offset value mask delay-us>, written in order
    a condition is rows of <offset value mask>, all of which must match
    a field is rows of <offset shift mask>; bit "shift" of the number goes to
    the lowest bit of the mask, and so on up

properties:
  compatible:
    const: brooktree,ramdac-board

  reg:
    minItems: 1
    maxItems: 4

  reg-names:
    description:
      The chip's ports, the frame buffer, the board's control registers, and
      overlay memory with a byte for each pixel. The ports and the registers
      may be in I/O space. The memories are aligned to 4 bytes.
    minItems: 1
    items:
      - const: dac
      - enum: [vram, control, overlay]
      - enum: [control, overlay]
      - const: overlay

  memory-region:
    description:
      The frame buffer, if it is in main memory. The region has a reg and
      no-map.
    maxItems: 1

  clocks:
    description: Whatever must run for the board to work.
    minItems: 1
    maxItems: 16

  resets:
    description: Released once the clocks run.
    minItems: 1
    maxItems: 16

  '#clock-cells':
    description: The PLL's output, which is the pixel clock (Bt445).
    const: 0

  interrupts:
    description: The start of vertical blanking.
    maxItems: 1

  brooktree,chip:
    description: The RAMDAC.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [bt445, bt451, bt457, bt458, bt459, bt468, bt478, bt481a]

  brooktree,grade-hz:
    description:
      The speed grade, or a lower limit of the board's. The default is the
      chip's top grade.

  brooktree,mux-ratios:
    description:
      The multiplex ratios that the board can load at. The lowest that suits a
      mode is used. The default is the chip's usual one.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 64
    items:
      minimum: 1
      maximum: 64

  brooktree,max-load-hz:
    description: The fastest that the board can load.

  brooktree,gang:
    description: There is a chip for each gun, on a data bus of this width.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [8-bit, 24-bit]

  brooktree,look-alike:
    description: The part may be a compatible one, so detection is skipped.
    type: boolean

  brooktree,sync-guns:
    description: The guns that carry sync to begin with.
    $ref: /schemas/types.yaml#/definitions/string-array
    minItems: 1
    maxItems: 3
    items:
      enum: [red, green, blue]

  brooktree,pedestal:
    description: Begin with the 7.5 IRE pedestal.
    type: boolean

  brooktree,keep-levels:
    description: Keep the sync and pedestal that firmware set.
    type: boolean

  brooktree,overlay-bits:
    description: Planes of overlay memory wired to the chip.
    minimum: 1
    maximum: 4

  brooktree,overlay-enable:
    description: Bit 4 of overlay memory drives the OLE pins (Bt459).
    type: boolean

  brooktree,cursor-dx:
    description: Pixels to add to the cursor offset that the timings imply.
    $ref: /schemas/types.yaml#/definitions/int32

  brooktree,cursor-dy:
    description: Lines to add to the cursor offset that the timings imply.
    $ref: /schemas/types.yaml#/definitions/int32

  brooktree,interleave:
    description: Pixels by which each line is skewed from the last (Bt459).
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 4

  brooktree,interleave-overlay:
    description: Overlay memory is skewed likewise (Bt459).
    type: boolean

  brooktree,ref-hz:
    description:
      The crystal of the PLL (Bt445). Without it the board makes the clock.

  brooktree,port-bits:
    description: Pixel port pins in use (Bt445).
    minimum: 1
    maximum: 64
    default: 64

  brooktree,lsb-first:
    description: The first pixel of a load is in the low bits (Bt445).
    type: boolean

  brooktree,two-banks:
    description: Each half of VRAM drives half of the pixel port (Bt445).
    type: boolean

  brooktree,sclk:
    description: SCLK* loads the pixels, instead of VIDCLK* (Bt445).
    type: boolean

  brooktree,sclk-extra-pulse:
    description: The first SCLK* of a line only primes the VRAM (Bt445).
    type: boolean

  brooktree,vidclk-ratio:
    description:
      Pixels in a period of the timing generator's clock (Bt445). The default
      is the multiplex ratio.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  brooktree,has-mux4:
    description:
      The part can load at 4 to 1, which a grade of exactly 135 MHz implies
      (Bt445).
    type: boolean

  brooktree,no-vidclk:
    description: The board divides the clock itself, so VIDCLK* is off (Bt445).
    type: boolean

  brooktree,keep-format:
    description:
      The clock and the pixel format are firmware's, and are never written
      (Bt445).
    type: boolean

  brooktree,sync-outputs:
    description:
      The board takes sync or blank from the chip's digital outputs (Bt445).
    type: boolean

  brooktree,panel:
    description: What the digital pixel port drives (Bt445).
    $ref: /schemas/types.yaml#/definitions/string
    enum: ['444', 444-falling, '888']

  brooktree,panel-only:
    description: Nothing uses the analog outputs (Bt445).
    type: boolean

  brooktree,no-rs2:
    description: RS2 is grounded, so there are four ports (Bt478, Bt481A).
    type: boolean

  brooktree,six-bit:
    description: The 6*/8 pin is low (Bt478, Bt481A).
    type: boolean

  brooktree,setup-high:
    description: The SETUP pin is high (Bt478, Bt481A).
    type: boolean

  brooktree,truecol-low:
    description: The TRUECOL* pin is low (Bt481A).
    type: boolean

  brooktree,dual-edge:
    description: The board can present a byte on each clock edge (Bt481A).
    type: boolean

  brooktree,dac-width:
    description: Bytes in an access to the chip.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 4]
    default: 1

  brooktree,dac-stride:
    description:
      Bytes from one register select to the next. The default is the width.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 0x1000000

  brooktree,dac-shift:
    description: The bit of the accessed word that carries D0.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 24
    default: 0

  brooktree,dac-big-endian:
    description: The accessed word is big-endian.
    type: boolean

  brooktree,dac-packed:
    description: A 32-bit write to the palette port makes four cycles.
    type: boolean

  brooktree,dac-write-only:
    description: The chip cannot be read.
    type: boolean

  brooktree,dac-chip-stride:
    description:
      For an 8-bit gang, bytes from the ports that reach all chips to those of
      the red one, and on to green and blue.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 0x10000000

  brooktree,dac-select-map:
    description: The place of each register select, in strides.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 8
    items:
      maximum: 255

  brooktree,dac-cycle-ns:
    description: The least time from one access to the next.
    maximum: 100000

  brooktree,depths:
    description: The pixel sizes that the board can fetch. The default is 8.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 32
    items:
      minimum: 1
      maximum: 32

  brooktree,pitch:
    description: Bytes in a line of VRAM, if that is fixed.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 65536

  brooktree,overlay-pitch:
    description: Bytes in a line of overlay memory.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 65536

  brooktree,hfreq-hz:
    description: The line rates that the monitor can follow.
    items:
      - description: lowest
      - description: highest

  brooktree,vfreq-hz:
    description: The field rates that the monitor can follow.
    items:
      - description: lowest
      - description: highest

  brooktree,control-width:
    description: Bytes in a control register.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 4]
    default: 4

  brooktree,control-big-endian:
    description: The control registers are big-endian.
    type: boolean

  brooktree,control-write-only:
    description:
      The control registers do not read back. Bits outside a mask keep what
      was last written, which is 0 at first.
    type: boolean

  brooktree,init-sequence:
    description: Run at probe and before the sequence of any mode.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 256
    items:
      minItems: 4
      maxItems: 4

  brooktree,clock-stop-sequence:
    description:
      Holds the chip's CLOCK high for three LD* cycles or more, and restarts
      it.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 256
    items:
      minItems: 4
      maxItems: 4

  brooktree,blank-sequence:
    description: Blanks the picture. No delay may be over 10 us.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 4
      maxItems: 4

  brooktree,unblank-sequence:
    description: Shows the picture. No delay may be over 10 us.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 4
      maxItems: 4

  brooktree,sync-off-sequence:
    description: Stops sync. No delay may be over 10 us.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 4
      maxItems: 4

  brooktree,sync-on-sequence:
    description: Starts sync. No delay may be over 10 us.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 4
      maxItems: 4

  brooktree,vblank-on-sequence:
    description: Enables the interrupt. No delay may be over 10 us.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 4
      maxItems: 4

  brooktree,vblank-off-sequence:
    description: Disables the interrupt. No delay may be over 10 us.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 4
      maxItems: 4

  brooktree,vblank-ack-sequence:
    description: Dismisses the interrupt. No delay may be over 10 us.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 4
      maxItems: 4

  brooktree,vblank-status:
    description: Holds while the board is interrupting.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 3
      maxItems: 3

  brooktree,sense-low:
    description: Holds while the chip's SENSE* pin is low.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 3
      maxItems: 3

  brooktree,vram-size:
    description:
      The bytes of VRAM, where that is not the size of the vram window.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 0x10000000

  brooktree,bank-field:
    description:
      Takes the offset in VRAM of what the vram window shows. The size of the
      window must be a power of two.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 3
      maxItems: 3

  brooktree,bank-index:
    description:
      Rows of offset, value and mask that other registers must hold while
      bank-field is written. They are put back afterwards.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 4
    items:
      minItems: 3
      maxItems: 3

  brooktree,base-field:
    description: Takes the offset in VRAM of the first pixel shown.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 3
      maxItems: 3

  brooktree,pitch-field:
    description: Takes the bytes from one line to the next.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 3
      maxItems: 3

  brooktree,zoom-field:
    description: Takes the times that each load and line is shown, less one.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 64
    items:
      minItems: 3
      maxItems: 3

patternProperties:
  '^mode-[0-9]+$':
    description: A mode. They are numbered from 0, which the board starts in.
    type: object
    additionalProperties: false

    properties:
      clock-frequency:
        description: The pixel clock

      hactive:
        description: Visible pixels
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 8192

      hfront-porch:
        description: In pixels
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 8192

      hsync-len:
        description: In pixels
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 8192

      hback-porch:
        description: In pixels
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 8192

      vactive:
        description: Visible lines of a whole frame
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 8192

      vfront-porch:
        description: In lines
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 8192

      vsync-len:
        description: In lines
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 8192

      vback-porch:
        description: In lines
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 8192

      hsync-active:
        description: The level of the pulse
        $ref: /schemas/types.yaml#/definitions/uint32
        enum: [0, 1]
        default: 0

      vsync-active:
        description: The level of the pulse
        $ref: /schemas/types.yaml#/definitions/uint32
        enum: [0, 1]
        default: 0

      interlaced:
        description: A frame has two fields
        type: boolean

      doublescan:
        description: Each line is scanned twice
        type: boolean

      brooktree,depths:
        description: Its pixel sizes. The default is all of the board's.
        $ref: /schemas/types.yaml#/definitions/uint32-array
        minItems: 1
        maxItems: 32
        items:
          minimum: 1
          maximum: 32

      brooktree,sequence:
        description: Selects the mode.
        $ref: /schemas/types.yaml#/definitions/uint32-matrix
        minItems: 1
        maxItems: 256
        items:
          minItems: 4
          maxItems: 4

    required:
      - clock-frequency
      - hactive
      - hfront-porch
      - hsync-len
      - hback-porch
      - vactive
      - vfront-porch
      - vsync-len
      - vback-porch

required:
  - compatible
  - reg
  - reg-names
  - brooktree,chip
  - mode-0

if:
  not:
    required:
      - memory-region
then:
  properties:
    reg:
      minItems: 2
      maxItems: 4
    reg-names:
      contains:
        const: vram

dependencies:
  '#clock-cells': ['brooktree,ref-hz']
  brooktree,overlay-bits: ['brooktree,overlay-pitch']
  brooktree,overlay-enable: ['brooktree,overlay-bits']
  brooktree,dac-chip-stride: ['brooktree,gang']
  brooktree,dac-packed: ['brooktree,dac-write-only']
  brooktree,two-banks: ['brooktree,pitch']
  brooktree,sclk-extra-pulse: ['brooktree,sclk']
  brooktree,vidclk-ratio: ['brooktree,sclk']
  brooktree,panel-only: ['brooktree,panel']
  brooktree,blank-sequence: ['brooktree,unblank-sequence']
  brooktree,unblank-sequence: ['brooktree,blank-sequence']
  brooktree,sync-off-sequence: ['brooktree,sync-on-sequence', 'brooktree,blank-sequence']
  brooktree,sync-on-sequence: ['brooktree,sync-off-sequence']
  brooktree,vblank-on-sequence: ['brooktree,vblank-off-sequence', interrupts]
  brooktree,vblank-off-sequence: ['brooktree,vblank-on-sequence']
  brooktree,vblank-ack-sequence: [interrupts]
  brooktree,vblank-status: [interrupts]
  brooktree,bank-field: ['brooktree,vram-size']
  brooktree,bank-index: ['brooktree,bank-field']
  brooktree,pitch-field: ['brooktree,base-field']
  brooktree,zoom-field: ['brooktree,base-field']

additionalProperties: false

examples:
  - |
    display@40000000 {
        compatible = "brooktree,ramdac-board";
        reg = <0x40000000 0x10>, <0x40200000 0x200000>, <0x40001000 0x10>;
        reg-names = "dac", "vram", "control";
        interrupts = <7>;

        brooktree,chip = "bt459";
        brooktree,grade-hz = <110000000>;
        brooktree,sync-guns = "green";
        brooktree,dac-width = <4>;
        brooktree,cursor-dx = <(-3)>;
        brooktree,hfreq-hz = <30000 64000>;

        brooktree,blank-sequence = <0x0 0x0 0x1 0>;
        brooktree,unblank-sequence = <0x0 0x1 0x1 0>;
        brooktree,clock-stop-sequence = <0x0 0x2 0x2 1>, <0x0 0x0 0x2 0>;
        brooktree,vblank-ack-sequence = <0x4 0x1 0xffffffff 0>;
        brooktree,base-field = <0x8 2 0x7ffff>;

        mode-0 {
            clock-frequency = <65000000>;
            hactive = <1024>;
            hfront-porch = <24>;
            hsync-len = <136>;
            hback-porch = <160>;
            vactive = <768>;
            vfront-porch = <3>;
            vsync-len = <6>;
            vback-porch = <29>;
            brooktree,sequence = <0xc 1 0x3 5000>;
        };
    };
