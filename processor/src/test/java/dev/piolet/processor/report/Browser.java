package dev.piolet.processor.report;

import static com.google.common.truth.Truth.assertWithMessage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A report as its reader uses it. All tests share one browser, and each of them fails if its page
 * writes to the console or requests anything but its own file.
 */
final class Browser implements BeforeEachCallback, AfterEachCallback {
  static final String SHIFT = "\uE008";
  static final String END = "\uE010";
  static final String HOME = "\uE011";
  static final String LEFT = "\uE012";
  static final String RIGHT = "\uE014";

  private record Shared(WebDriver driver) implements AutoCloseable {
    @Override
    public void close() {
      driver.quit();
    }
  }

  private WebDriver driver;
  private final List<String> opened = new ArrayList<>();

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    ExtensionContext.Store store = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
    if (store.get(Shared.class) == null) {
      store.put(Shared.class, new Shared(new WebDriver()));
    }
    driver = store.get(Shared.class, Shared.class).driver();
    driver.post("url", Map.of("url", "about:blank"));
    log("browser");
    log("performance");
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (driver != null) {
      assertWithMessage("the console").that(log("browser")).isEmpty();
      assertWithMessage("the requests").that(requests()).containsExactlyElementsIn(opened);
    }
  }

  void open(Path file) {
    opened.add(file.toUri().toString());
    driver.post("url", Map.of("url", file.toUri().toString()));
  }

  /** Returns the value of a script expression, once the page has drawn what is pending. */
  JsonElement eval(String expression, Object... arguments) {
    String script = "return new Promise(requestAnimationFrame).then(() => " + expression + ")";
    return driver.post("execute/sync", Map.of("script", script, "args", arguments));
  }

  /** Waits until a script expression is true. The driver gives up after half a minute. */
  void await(String condition) {
    eval("new Promise((done) => setInterval(() => (" + condition + ") && done(), 50))");
  }

  /** Returns the text that each matching element shows, with its white space evened out. */
  List<String> texts(String selector) {
    String all = "[...document.querySelectorAll(arguments[0])].map((each) => each.innerText)";
    return eval(all, selector).getAsJsonArray().asList().stream()
        .map(text -> text.getAsString().strip().replaceAll("\\s+", " "))
        .toList();
  }

  String text(String selector) {
    return String.join(" | ", texts(selector));
  }

  /** Returns what stands beside a register's name. */
  String register(String name) {
    return texts(".registers dd").get(texts(".registers dt").indexOf(name));
  }

  void click(String selector) {
    String id = find(selector).entrySet().iterator().next().getValue().getAsString();
    driver.post("element/" + id + "/click", Map.of());
  }

  /** Presses keys in turn. {@link #SHIFT} stays down for the rest of them. */
  void press(String keys) {
    List<Map<String, ?>> actions = new ArrayList<>();
    for (String key : keys.split("(?<=.)(?=.)", -1)) {
      actions.add(Map.of("type", "keyDown", "value", key));
      if (!key.equals(SHIFT)) {
        actions.add(Map.of("type", "keyUp", "value", key));
      }
    }
    actions.add(Map.of("type", "keyUp", "value", SHIFT));
    perform("key", actions);
  }

  /** Presses the mouse on the waveform at one clock, and lets go at another. */
  void drag(double fromClock, double toClock) {
    perform(
        "pointer",
        List.of(
            moveTo(fromClock),
            Map.of("type", "pointerDown", "button", 0),
            moveTo(toClock),
            Map.of("type", "pointerUp", "button", 0)));
  }

  void clickAt(double clock) {
    drag(clock, clock);
  }

  void shiftClickAt(double clock) {
    perform("key", List.of(Map.of("type", "keyDown", "value", SHIFT)));
    clickAt(clock);
    perform("key", List.of(Map.of("type", "keyUp", "value", SHIFT)));
  }

  void hoverAt(double clock) {
    perform("pointer", List.of(moveTo(clock)));
  }

  void wheelAt(double clock, int pixels) {
    Map<String, ?> at = moveTo(clock);
    Map<String, ?> scroll =
        Map.of("type", "scroll", "x", at.get("x"), "y", at.get("y"), "deltaX", 0, "deltaY", pixels);
    perform("wheel", List.of(scroll));
  }

  /** Returns a move to a clock, in the middle of the first pin's row. */
  private Map<String, ?> moveTo(double clock) {
    JsonObject point =
        eval(
                """
                { const waveform = new Waveform(view);
                  const { left, top } = waveform.canvas.getBoundingClientRect();
                  const row = waveform.rows.find((row) => !row.lane);
                  return { x: left + waveform.scale.x(arguments[0]), y: top + row.top + row.height / 2 }; }
                """,
                clock)
            .getAsJsonObject();
    long x = Math.round(point.get("x").getAsDouble());
    return Map.of("type", "pointerMove", "duration", 0, "x", x, "y", point.get("y").getAsInt());
  }

  private void perform(String device, List<Map<String, ?>> actions) {
    Map<String, ?> source = Map.of("type", device, "id", device, "actions", actions);
    driver.post("actions", Map.of("actions", List.of(source)));
  }

  private JsonObject find(String selector) {
    return driver
        .post("element", Map.of("using", "css selector", "value", selector))
        .getAsJsonObject();
  }

  private List<String> log(String type) {
    return driver.post("se/log", Map.of("type", type)).getAsJsonArray().asList().stream()
        .map(entry -> entry.getAsJsonObject().get("message").getAsString())
        .toList();
  }

  private List<String> requests() {
    return log("performance").stream()
        .map(entry -> JsonParser.parseString(entry).getAsJsonObject().getAsJsonObject("message"))
        .filter(event -> event.get("method").getAsString().equals("Network.requestWillBeSent"))
        .map(event -> event.getAsJsonObject("params").getAsJsonObject("request"))
        .map(request -> request.get("url").getAsString())
        .toList();
  }
}
