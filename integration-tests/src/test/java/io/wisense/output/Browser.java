package io.wisense.output;

import static org.awaitility.Awaitility.await;

import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.Point;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The installed Chromium, headless. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  Browser() {
    var options = new ChromeOptions().setBinary(Prerequisites.program("chromium").toFile());
    options.addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run");
    options.addArguments("--disable-background-networking", "--disable-component-update");
    options.addArguments("--disable-sync", "--disable-dev-shm-usage", "--hide-scrollbars");
    options.addArguments("--autoplay-policy=document-user-activation-required");
    options.addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    var service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Prerequisites.program("chromedriver").toFile())
            .build();
    driver = new ChromeDriver(service, options);
  }

  static void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(FakeJob.PATIENCE)
        .ignoreException(NoSuchElementException.class)
        .untilAsserted(assertion);
  }

  /** Loads a page afresh, on a wall screen at night. */
  void open(Object address) {
    driver.get("about:blank");
    errors();
    screen(1920, 1080, "dark");
    driver.get(address.toString());
  }

  void screen(int width, int height, String colours) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colours))));
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of each match that is not hidden, read in one step while the page stands still. */
  List<String> texts(String selector) {
    String script =
        "return [...document.querySelectorAll(arguments[0])]"
            + ".filter(node => !node.closest('[hidden]')).map(node => node.textContent)";
    return ((List<?>) driver.executeScript(script, selector))
        .stream().map(text -> text.toString().strip().replaceAll("\\s+", " ")).toList();
  }

  /** Answers the question that the page asks, and returns it. */
  String answer(boolean yes) {
    var question = driver.switchTo().alert();
    String text = question.getText();
    if (yes) {
      question.accept();
    } else {
      question.dismiss();
    }
    return text;
  }

  /** Clicks whatever lies at a point of the screen. */
  void tap(Point point) {
    new Actions(driver).moveToLocation(point.x, point.y).click().perform();
  }

  void timeZone(String zone) {
    driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", zone));
  }

  Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  /** Script errors and breaches of the content policy since the last call. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
