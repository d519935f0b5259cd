package io.wisense.output;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;

/** One browser for a class's tests, each of which has fresh topics. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class BrowserFixture extends BrokerFixture {
  Browser browser;

  @BeforeAll
  void startBrowser() {
    browser = new Browser();
  }

  @AfterAll
  void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }
}
