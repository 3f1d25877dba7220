package dev.piolet;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Takes a {@link PioProgram} from a {@code .pio} file, in place of methods. The words are those
 * that pioasm gives. Contracts and configuration may stand on the type, or in the file's comments.
 *
 * <p>The file is the one that you would give to pioasm.
 *
 * <pre>{@code
 * @PioProgram(name = "uart_tx")
 * @PioFile("uart.pio")
 * interface UartTx {}
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface PioFile {
  /**
   * The file's path. It is looked for beside the type, among the resources, and in the directories
   * of the processor option {@code piolet.pioDir}. If the file has several programs, {@link
   * PioProgram#name} picks one.
   */
  String value();
}
