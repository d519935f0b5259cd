package io.wisense.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.schemas.Advisory;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.Respiration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Names episodes from the records alone, so that the same records give the same ids after a
 * restart. A recording has the times of the live night, so each reading of a file has ids of its
 * own.
 */
final class EpisodeIds {
  private EpisodeIds() {}

  static String of(String type, long startMs, long readMs, String device) {
    String start = readMs == 0 ? Long.toString(startMs) : startMs + "@" + readMs;
    return UUID.nameUUIDFromBytes((type + "/" + start + "/" + device).getBytes(UTF_8)).toString();
  }

  /** The record of an advisory that began at a time. It is raised if there is no ending. */
  static Advisory advisory(
      String type,
      long startMs,
      long readMs,
      String device,
      Instant time,
      @Nullable Ending ending) {
    Advisory advisory =
        Advisory.newBuilder()
            .setId(of(type, startMs, readMs, device))
            .setDevice(device)
            .setTime(time)
            .setType(type)
            .setStatus(ending == null ? AlertStatus.RAISED : AlertStatus.CLEARED)
            .build();
    Optional.ofNullable(ending).map(Ending::name).ifPresent(advisory::setReason);
    return advisory;
  }

  /** When a file's result was read; 0 for a live one. */
  static long readMs(Respiration result) {
    Instant read = result.getReceivedAt();
    return result.getOffsetS() == null || read == null ? 0 : read.toEpochMilli();
  }
}
