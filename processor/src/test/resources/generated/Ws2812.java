@PioProgram
@SideSet(1)
@Pins(sideSet = 15, set = 15)
@ShiftOut(direction = LEFT, autopull = true, threshold = 24)
@Fifo(TX)
@Clock(hz = 8_000_000)
public interface Ws2812 {
  @Set(to = PINDIRS, value = 1) @SideSet(0)
  void makeOutput();

  @WrapTarget @Cycles(10)
  @Out(to = X, bits = 1) @SideSet(0) @Delay(3)
  void bitLoop();

  @Jmp(when = X_ZERO, to = "doZero") @SideSet(1) @Delay(2)
  void branch();

  @Jmp(to = "bitLoop") @SideSet(1) @Delay(2)
  void doOne();

  @Nop @SideSet(0) @Delay(2) @Wrap
  void doZero();
}
