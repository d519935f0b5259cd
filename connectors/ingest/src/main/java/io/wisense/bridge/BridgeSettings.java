package io.wisense.bridge;

import io.wisense.bridge.delivery.SpoolSettings;
import io.wisense.bridge.recording.RecordingLimits;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Settings of a whole bridge.
 *
 * @param bufferBytes how much to hold while the sink is away; past it, live batches are dropped
 * @param mostDevices how many devices may be heard at once
 * @param recordFolder where to record live sources, if anywhere
 * @param metricsAddress where to serve counters to Prometheus, if anywhere
 * @param recordingLimits how much of the recordings to keep
 * @param spool where to keep the buffer on disk, if anywhere
 */
public record BridgeSettings(
    long bufferBytes,
    int mostDevices,
    @Nullable Path recordFolder,
    @Nullable InetSocketAddress metricsAddress,
    RecordingLimits recordingLimits,
    @Nullable SpoolSettings spool) {
  /** The default limit on devices. */
  public static final int DEFAULT_MOST_DEVICES = 2_000;

  /** A buffer of a third of the heap, but at most 1 GB; no recording and no metrics. */
  public static final BridgeSettings DEFAULTS =
      new BridgeSettings(
          Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 3),
          DEFAULT_MOST_DEVICES,
          null,
          null);

  /** Settings under which recordings are kept whole, and the buffer is in memory. */
  public BridgeSettings(
      long bufferBytes,
      int mostDevices,
      @Nullable Path recordFolder,
      @Nullable InetSocketAddress metricsAddress) {
    this(bufferBytes, mostDevices, recordFolder, metricsAddress, RecordingLimits.NONE, null);
  }

  /** Refuses limits that cannot work. */
  public BridgeSettings {
    long mostBytes = Runtime.getRuntime().maxMemory() / 2;
    if (bufferBytes <= 0 || bufferBytes > mostBytes) {
      throw new IllegalArgumentException(
          "the buffer takes from 1 to %d MB, half of the heap. For more, raise the heap, as in JAVA_OPTS=-Xmx8g."
              .formatted(mostBytes >> 20));
    }
    if (mostDevices <= 0) {
      throw new IllegalArgumentException("the limit on devices must be at least 1.");
    }
  }
}
