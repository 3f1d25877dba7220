package dev.piolet.processor.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A headless Chromium, driven through a chromedriver that this class starts and stops. */
final class WebDriver {
  private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)\\.");
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--window-size=1280,1000");

  private final Process driver;
  private final String session;

  /** Starts the browser. Without one the test is skipped, but in CI it fails. */
  WebDriver() throws IOException {
    String chromium = program("chromium", "chromium-browser", "google-chrome");
    ProcessBuilder command = new ProcessBuilder(program("chromedriver"), "--port=0");
    Path log = Files.createTempFile("chromedriver", ".log");
    log.toFile().deleteOnExit();
    driver = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      List<String> flags = new ArrayList<>(FLAGS);
      if (System.getProperty("user.name").equals("root")) {
        flags.add("--no-sandbox");
      }
      Map<String, ?> wanted =
          Map.of(
              "goog:chromeOptions", Map.of("binary", chromium, "args", flags),
              "goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
      String sessions = "http://127.0.0.1:" + port(log) + "/session";
      JsonElement opened =
          send("POST", sessions, Map.of("capabilities", Map.of("alwaysMatch", wanted)));
      session = sessions + "/" + opened.getAsJsonObject().get("sessionId").getAsString();
    } catch (IOException | RuntimeException e) {
      driver.destroy();
      throw e;
    }
  }

  /** Sends a command of the WebDriver protocol, and returns its value. */
  JsonElement post(String command, Map<String, ?> parameters) {
    return send("POST", session + "/" + command, parameters);
  }

  void quit() {
    try {
      send("DELETE", session, Map.of());
    } finally {
      driver.destroy();
    }
  }

  /** Returns the first program on the PATH that has one of some names. */
  private static String program(String... names) {
    for (String name : names) {
      for (String folder : System.getenv("PATH").split(File.pathSeparator, -1)) {
        if (Files.isExecutable(Path.of(folder, name))) {
          return Path.of(folder, name).toString();
        }
      }
    }
    assertFalse("true".equals(System.getenv("CI")), "CI needs " + names[0]);
    return abort(names[0] + " is not installed");
  }

  private String port(Path log) throws IOException {
    Instant deadline = Instant.now().plusSeconds(60);
    while (driver.isAlive() && Instant.now().isBefore(deadline)) {
      Matcher started = STARTED.matcher(Files.readString(log));
      if (started.find()) {
        return started.group(1);
      }
      LockSupport.parkNanos(20_000_000);
    }
    throw new IOException("chromedriver did not start: " + Files.readString(log));
  }

  private static JsonElement send(String method, String url, Map<String, ?> body) {
    try {
      HttpURLConnection call =
          (HttpURLConnection) URI.create(url).toURL().openConnection(Proxy.NO_PROXY);
      call.setRequestMethod(method);
      call.setReadTimeout(120_000);
      call.setDoOutput(true);
      call.getOutputStream().write(new Gson().toJson(body).getBytes(UTF_8));
      if (call.getResponseCode() != HttpURLConnection.HTTP_OK) {
        throw new IOException(new String(call.getErrorStream().readAllBytes(), UTF_8));
      }
      String answer = new String(call.getInputStream().readAllBytes(), UTF_8);
      return JsonParser.parseString(answer).getAsJsonObject().get("value");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
