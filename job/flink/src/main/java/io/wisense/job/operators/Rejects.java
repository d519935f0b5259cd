package io.wisense.job.operators;

import static io.wisense.schemas.UserText.shortened;

import io.wisense.schemas.Rejected;
import io.wisense.schemas.UserText;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.util.OutputTag;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes, counts and logs one operator's records for the rejected topic. */
public final class Rejects {
  /** The side output on which every operator here emits them. */
  public static final OutputTag<Rejected> TAG =
      new OutputTag<>("rejected", new AvroTypeInfo<>(Rejected.class));

  static final String STAGE_FAILED = "STAGE_FAILED";

  private static final Logger LOG = LoggerFactory.getLogger(Rejects.class);

  private final MetricGroup metrics;
  private final Map<String, Counter> byReason = new HashMap<>();

  Rejects(MetricGroup metrics, Iterable<String> reasons) {
    this.metrics = metrics;
    // A counter that appears with its first reject would hide that one from Prometheus' rate().
    reasons.forEach(this::counter);
  }

  Rejected of(String device, long timeMs, String source, String reason, String detail) {
    Rejected rejected =
        Rejected.newBuilder()
            .setTime(Instant.ofEpochMilli(timeMs))
            .setReason(reason)
            .setDetail(shortened(detail))
            .setSource(source)
            .setPayload(ByteBuffer.allocate(0))
            .build();
    if (!device.isEmpty()) {
      rejected.setDevice(shortened(device));
    }
    Counter counter = counter(reason);
    counter.inc();
    // The 1st, 2nd, 4th and so on, so that a broken writer cannot flood the log.
    if (Long.bitCount(counter.getCount()) == 1) {
      LOG.warn(
          "Rejected input of '{}' as {} ({} so far): {}",
          UserText.printable(shortened(device)),
          reason,
          counter.getCount(),
          UserText.printable(rejected.getDetail()));
    }
    return rejected;
  }

  /** A fault of wisense itself, which the input of one device has brought out. */
  Rejected stageFailed(String device, long timeMs, String source, Exception failure) {
    LOG.info("A stage failed", failure);
    StackTraceElement[] trace = failure.getStackTrace();
    String where = trace.length == 0 ? "" : " at " + trace[0];
    return of(device, timeMs, source, STAGE_FAILED, failure + where);
  }

  private Counter counter(String reason) {
    return byReason.computeIfAbsent(
        reason, unused -> metrics.addGroup("reason", reason).counter("rejected"));
  }
}
