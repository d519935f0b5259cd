package io.wisense.notify;

import io.wisense.Internal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a notifier watches the monitoring itself.
 *
 * @param downAfter how long nobody may be watched before that is an alert
 * @param deadMansSwitch what to ping while all is well, if anything
 */
@Internal
public record WatchdogSettings(Duration downAfter, @Nullable DeadMansSwitch deadMansSwitch) {
  /** Outlasts the failover of a broker or a task, and still pages within 45 s. */
  public static final int DEFAULT_DOWN_AFTER_S = 30;

  static final WatchdogSettings DEFAULTS =
      new WatchdogSettings(Duration.ofSeconds(DEFAULT_DOWN_AFTER_S), null);
}
