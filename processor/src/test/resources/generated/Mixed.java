// Most of what compilers can differ on: order, repeated annotations, constants, rounds and text.
interface Mixed {
  int SLOW = 7;

  @PioProgram(chip = RP2350, origin = 4)
  @Pins(set = 2, jmp = 3)
  @Clock(hz = 1e6, system = 150_000_000)
  interface Order {
    @Set(to = PINS, value = 1) @Delay(SLOW * 2) void zebra();
    @Set(to = X, value = 'C' - 'A') void apple();
    @Jmp(when = X_DEC, to = "mango") void mango();
    @Jmp(when = PIN_HIGH, to = "banana") void cherry();
    @Set(to = PINS, value = 0) @Wrap void banana();
    @Entry @Jmp(to = "zebra") void aardvark();
  }

  @PioProgram
  interface Later {
    @Set(to = Y, value = Mixed_OrderProgram.LENGTH) void count();
  }

  @PioProgram
  @Pins(out = 1)
  @PioSource("""
      ; Sends a bit.
      .out 1 left auto 8
      public send:
          out pins, 1 [2]
      """)
  interface Text {}
}
