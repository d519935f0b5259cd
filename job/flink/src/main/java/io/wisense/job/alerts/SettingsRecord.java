package io.wisense.job.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.alerts.Thresholds;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.TopicDecoder;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * One record of the settings topic, or a device's stays. With nothing in it, it is a tombstone.
 *
 * @param device the Kafka key
 * @param writtenMs the Kafka timestamp
 * @param source topic, partition and offset
 */
public record SettingsRecord(
    String device,
    long writtenMs,
    String source,
    @Nullable AlertSettings settings,
    @Nullable Rejected rejected,
    @Nullable List<StaySpan> stays) {
  private static final int PAYLOAD_BYTES = 1024;
  private static final String INVALID = "INVALID_SETTINGS";

  /** A record of the settings topic. */
  public SettingsRecord(
      String device,
      long writtenMs,
      String source,
      @Nullable AlertSettings settings,
      @Nullable Rejected rejected) {
    this(device, writtenMs, source, settings, rejected, null);
  }

  static SettingsRecord ofStays(String device, long readMs, List<StaySpan> stays) {
    return new SettingsRecord(device, readMs, "stays", null, null, stays);
  }

  /** Reads a Kafka record, whatever it holds. */
  static SettingsRecord read(
      ConsumerRecord<byte[], byte[]> record, TopicDecoder<AlertSettings> decoder) {
    String device = record.key() == null ? "" : new String(record.key(), UTF_8);
    String source = record.topic() + "/" + record.partition() + "/" + record.offset();
    var tombstone = new SettingsRecord(device, record.timestamp(), source, null, null);
    if (record.value() == null) {
      return tombstone;
    }
    try {
      return new SettingsRecord(
          device, record.timestamp(), source, decoder.decode(record.value()), null);
    } catch (IOException e) {
      byte[] head = Arrays.copyOf(record.value(), Math.min(record.value().length, PAYLOAD_BYTES));
      Rejected rejected = tombstone.reject("UNDECODABLE", "not alert settings: " + e.getMessage());
      rejected.setPayload(ByteBuffer.wrap(head));
      return new SettingsRecord(device, record.timestamp(), source, null, rejected);
    }
  }

  /** Returns why this record cannot be used, or null if it can. */
  @Nullable Rejected rejectedUnder(Thresholds defaults) {
    if (settings == null) {
      return rejected;
    }
    if (!settings.getDevice().equals(device)) {
      return reject(INVALID, "the Kafka key must be the device that the settings name");
    }
    try {
      defaults.with(settings);
      return null;
    } catch (IllegalArgumentException e) {
      return rejectAsInvalid(e);
    }
  }

  Rejected rejectAsInvalid(IllegalArgumentException cause) {
    return reject(INVALID, String.valueOf(cause.getMessage()));
  }

  private Rejected reject(String reason, String detail) {
    return new Rejected(
        UserText.shortened(device),
        Instant.ofEpochMilli(writtenMs),
        reason,
        UserText.shortened(detail),
        source,
        ByteBuffer.allocate(0));
  }
}
