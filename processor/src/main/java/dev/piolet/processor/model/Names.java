package dev.piolet.processor.model;

import java.util.Locale;

/** Changes names from one language's custom to another's. */
public final class Names {
  private Names() {}

  /** Returns {@code uart_tx} for {@code UartTx} or {@code UARTTx}, and {@code i2c} for I2C. */
  public static String snakeCase(String name) {
    StringBuilder snake = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (i > 0 && Character.isUpperCase(name.charAt(i)) && name.charAt(i - 1) != '_') {
        boolean lowerFollows = i + 1 < name.length() && Character.isLowerCase(name.charAt(i + 1));
        if (lowerFollows || Character.isLowerCase(name.charAt(i - 1))) {
          snake.append('_');
        }
      }
      snake.append(name.charAt(i));
    }
    return snake.toString().toLowerCase(Locale.ROOT);
  }

  /** Returns {@code BitLoop} for {@code bit_loop} or {@code bitLoop}. */
  public static String pascalCase(String name) {
    StringBuilder pascal = new StringBuilder();
    boolean startsWord = true;
    for (char c : snakeCase(name).toCharArray()) {
      if (c != '_') {
        pascal.append(startsWord ? Character.toUpperCase(c) : c);
      }
      startsWord = c == '_';
    }
    return pascal.toString();
  }
}
