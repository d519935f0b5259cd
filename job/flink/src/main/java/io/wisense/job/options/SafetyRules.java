package io.wisense.job.options;

import io.wisense.job.options.Options.Delivery;
import java.time.Duration;
import java.util.Map;
import java.util.Set;

/** Refuses values that are fine alone, but together lose data or hide silence. */
final class SafetyRules {
  private static final Duration SHORTEST_RECOVERY = Duration.ofMinutes(1);

  private SafetyRules() {}

  static void check(JobOptions options) {
    Map<String, String> kafka = options.kafka().clientProperties();
    refuseIf(
        options.get(Options.FORGET_AFTER).compareTo(options.get(Options.OFFLINE_AFTER)) <= 0,
        "device.forget-after must be longer than device.offline-after");
    refuseIf(
        !Set.of("all", "-1").contains(kafka.getOrDefault("acks", "all")),
        "kafka.acks must be all, or a broker's failure loses results");
    refuseIf(
        "false".equalsIgnoreCase(kafka.get("enable.idempotence")),
        "kafka.enable.idempotence must stay true, or retries reorder a device's results");
    refuseIf(
        "true".equalsIgnoreCase(kafka.get("enable.auto.commit")),
        "kafka.enable.auto.commit must stay false, or input counts as done before it is");
    refuseIf(
        kafka.containsKey("auto.offset.reset"),
        "kafka.auto.offset.reset has no effect on the job; set input.start");
    long shortestMs = options.get(Options.CHECKPOINT_INTERVAL).plus(SHORTEST_RECOVERY).toMillis();
    refuseIf(
        options.get(Options.DELIVERY) == Delivery.EXACTLY_ONCE
            && options.transactionTimeoutMs() < shortestMs,
        "with delivery=exactly-once, kafka.transaction.timeout.ms must be at least "
            + shortestMs
            + " (checkpoint.interval and a minute), or Kafka discards results");
  }

  private static void refuseIf(boolean unsafe, String reason) {
    if (unsafe) {
      throw new IllegalArgumentException(reason);
    }
  }
}
