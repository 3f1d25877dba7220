package dev.piolet.processor;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.testing.compile.Compilation;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each annotation and attribute against the word that the datasheets give it. */
class EncodingTest {
  /** The word, the instruction, and what else the type needs. */
  private static final String CASES =
      """
      0000 | @Jmp(to = "it")
      0020 | @Jmp(when = X_ZERO, to = "it")
      0040 | @Jmp(when = X_DEC, to = "it")
      0060 | @Jmp(when = Y_ZERO, to = "it")
      0080 | @Jmp(when = Y_DEC, to = "it")
      00a0 | @Jmp(when = X_NOT_Y, to = "it")
      00c0 | @Jmp(when = PIN_HIGH, to = "it")
      00e0 | @Jmp(when = OSR_NOT_EMPTY, to = "it")
      209d | @Wait(until = HIGH, on = GPIO, index = 29)
      2081 | @Wait(until = HIGH, on = GPIO, index = 33)
      203f | @Wait(until = LOW, on = PIN, index = 31)
      20d4 | @Wait(until = HIGH, on = IRQ, index = 4, mode = REL)
      204b | @Wait(until = LOW, on = IRQ, index = 3, mode = PREV)
      20e2 | @Wait(until = HIGH, on = JMPPIN, index = 2)
      4000 | @In(from = PINS, bits = 32)
      40e7 | @In(from = OSR, bits = 7)
      60a5 | @Out(to = PC, bits = 5)
      60f0 | @Out(to = EXEC, bits = 16)
      8020 | @Push
      8040 | @Push(ifFull = true, block = false)
      80a0 | @Pull
      80c0 | @Pull(ifEmpty = true, block = false)
      8010 | @Mov(to = RX_FIFO, from = ISR) | @Fifo(TXPUT)
      809b | @Mov(to = OSR, from = RX_FIFO, index = 3) | @Fifo(PUTGET)
      a02a | @Mov(to = X, from = Y, op = INVERT)
      a0d7 | @Mov(to = ISR, from = OSR, op = REVERSE)
      a065 | @Mov(to = PINDIRS, from = STATUS)
      a042 | @Nop
      c007 | @Irq(7)
      c030 | @Irq(value = 0, action = RAISE_AND_WAIT, mode = REL)
      c059 | @Irq(value = 1, action = CLEAR, mode = NEXT)
      e09f | @Set(to = PINDIRS, value = 31)
      e045 | @Set(to = Y, value = 'F' - 'A')
      c061 | @Word(0xc061)
      bf42 | @Nop @Delay(31)
      bf42 | @Nop @SideSet(31) | @SideSet(5)
      b542 | @Nop @SideSet(2) @Delay(5) | @SideSet(2)
      b742 | @Nop @SideSet(1) @Delay(3) | @SideSet(value = 2, optional = true, pindirs = true)
      a342 | @Nop @Delay(3) | @SideSet(value = 2, optional = true)
      be42 | @Nop @SideSet(14) | @SideSet(value = 4, optional = true)
      """;

  @Test
  void eachInstructionHasItsWord() {
    List<String[]> cases = CASES.lines().map(line -> (line + " | ").split(" \\| ", -1)).toList();
    StringBuilder source = new StringBuilder();
    for (int i = 0; i < cases.size(); i++) {
      source.append(
          "@PioProgram(chip = RP2350) %s interface P%d { %s void it(); }\n"
              .formatted(cases.get(i)[2], i, cases.get(i)[1]));
    }
    Compilation compilation = Javac.compile(source.toString(), "-proc:only");

    for (int i = 0; i < cases.size(); i++) {
      assertWithMessage(cases.get(i)[1])
          .that(Javac.generated(compilation, "demo.P" + i + "Program"))
          .contains("WORD_IT = 0x" + cases.get(i)[0] + ";");
    }
  }
}
