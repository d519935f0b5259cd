package io.wisense.bench;

import io.wisense.job.options.Options;

/**
 * How much is measured.
 *
 * @param seconds of each device's data, after the warm-up
 */
public record Size(int devices, int seconds, int parallelism) {
  private static final int MAX_LIVE_DEVICES = 200;
  private static final int MAX_PAPER_DEVICES = 10;

  /** The paper's window holds 10 s, so this is mostly for the compiler. */
  static final int PAPER_WARM_UP_S = 20;

  /** A batch takes 40 kB; the rest is for results and checkpoints. */
  private static final long DISK_BYTES_PER_DEVICE_SECOND = 45_000;

  private static final long FIXED_DISK_BYTES = 200_000_000;

  /** Refuses what cannot be measured. */
  public Size {
    require("--devices", devices, 100_000);
    require("--seconds", seconds, 3600);
    require("--parallelism", parallelism, Options.MAX_PARALLELISM);
  }

  int liveDevices() {
    return Math.min(devices, MAX_LIVE_DEVICES);
  }

  /** Live seconds that are left out, while the bridge's code is compiled. */
  int liveWarmUpS() {
    return Math.min(seconds, 10);
  }

  /** Long enough to hold two checkpoints. */
  int liveS() {
    return Math.min(seconds, 20);
  }

  Size ofPaper() {
    return new Size(Math.min(devices, MAX_PAPER_DEVICES), Math.min(seconds, 20), parallelism);
  }

  long deviceSeconds() {
    return (long) devices * seconds;
  }

  long diskBytes() {
    long backlog = (long) devices * Ward.WARM_UP_S + deviceSeconds();
    long live = (long) liveDevices() * (liveWarmUpS() + liveS());
    return FIXED_DISK_BYTES + (backlog + live) * DISK_BYTES_PER_DEVICE_SECOND;
  }

  private static void require(String flag, int value, int most) {
    if (value < 1 || value > most) {
      throw new IllegalArgumentException(flag + " takes 1 to " + most + ", not " + value);
    }
  }
}
