package io.wisense.bench;

import io.wisense.job.options.Options;

/**
 * How much is measured.
 *
 * @param seconds of each device's data, after the warm-up
 * @param reducedDevices how many devices the trial of reduced input has, all of which also run live
 */
public record Size(int devices, int seconds, int parallelism, int reducedDevices) {
  /** Printing and parsing this many boards' text leaves the job enough of two cores. */
  static final int MAX_BRIDGED_DEVICES = 200;

  static final int RECEIVERS_OF_A_BED = 3;

  private static final int MAX_DEVICES = 100_000;
  private static final int MAX_DEFAULT_REDUCED_DEVICES = 2_000;
  private static final int MAX_PAPER_DEVICES = 10;

  /** The paper's window holds 10 s, so this is mostly for the compiler. */
  static final int PAPER_WARM_UP_S = 20;

  /** A batch takes 40 kB; the rest is for results and checkpoints. */
  private static final long DISK_BYTES_PER_DEVICE_SECOND = 45_000;

  /** A batch takes 1 kB, and a device's share of two checkpoints 110 kB in all. */
  private static final long DISK_BYTES_PER_REDUCED_SECOND = 3_000;

  private static final long FIXED_DISK_BYTES = 200_000_000;

  /** Refuses what cannot be measured. */
  public Size {
    require("--devices", devices, MAX_DEVICES);
    require("--seconds", seconds, 3600);
    require("--parallelism", parallelism, Options.MAX_PARALLELISM);
    require("--reduced-devices", reducedDevices, MAX_DEVICES);
  }

  /** With as many reduced devices as raw ones, up to 2,000. */
  public Size(int devices, int seconds, int parallelism) {
    this(devices, seconds, parallelism, Math.min(devices, MAX_DEFAULT_REDUCED_DEVICES));
  }

  /** Whole twenties, if it can, so that they are the same mix of rooms as the devices. */
  int beds() {
    int beds = Math.max(1, Math.min(reducedDevices, MAX_BRIDGED_DEVICES) / RECEIVERS_OF_A_BED);
    return beds < 20 ? beds : beds / 20 * 20;
  }

  int liveDevices() {
    return Math.min(devices, MAX_BRIDGED_DEVICES);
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

  long diskBytes(int runs) {
    long backlog = (long) devices * Ward.WARM_UP_S + (runs + (runs > 1 ? 1 : 0)) * deviceSeconds();
    long live = (long) liveDevices() * (liveWarmUpS() + liveS());
    long reduced =
        (long) (reducedDevices + MAX_BRIDGED_DEVICES)
            * (Ward.WARM_UP_S + (runs + 1L) * seconds + liveWarmUpS() + liveS());
    return rawDiskBytes(backlog + live) + reduced * DISK_BYTES_PER_REDUCED_SECOND;
  }

  static long rawDiskBytes(long rawDeviceSeconds) {
    return FIXED_DISK_BYTES + rawDeviceSeconds * DISK_BYTES_PER_DEVICE_SECOND;
  }

  static void require(String flag, int value, int most) {
    if (value < 1 || value > most) {
      throw new IllegalArgumentException(flag + " takes 1 to " + most + ", not " + value);
    }
  }
}
