package io.wisense.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/**
 * How much room a data folder's disk has, and how much it should keep. The shares are for small
 * disks, where the fixed sizes would leave nothing to use.
 */
record DiskRoom(Path folder, long totalBytes, LongSupplier free) {
  /** An hour of seven raw boards, so that others can use the disk too. */
  private static final long MAX_RESERVE_BYTES = 1L << 30;

  /** Enough for the broker and the job to end in good order. */
  private static final long MAX_FLOOR_BYTES = 32 << 20;

  /** Flink unpacks 20 MB of libraries into the folder at each start. */
  private static final long FLINK_BYTES = 24 << 20;

  /** Kafka's files must hold its largest batch of 1 MB, and need not be much larger than this. */
  private static final long MIN_SEGMENT_BYTES = 2 << 20;

  private static final long MAX_SEGMENT_BYTES = 128 << 20;

  static DiskRoom of(Path folder) {
    return new DiskRoom(folder, folder.toFile().getTotalSpace(), folder.toFile()::getUsableSpace);
  }

  long freeBytes() {
    return free.getAsLong();
  }

  /** Old CSI is dropped to keep this much free. */
  long reserveBytes() {
    return Math.min(MAX_RESERVE_BYTES, totalBytes / 4);
  }

  /** Kafka frees room a file at a time, so its files must be small against the reserve. */
  long segmentBytes() {
    return Math.max(MIN_SEGMENT_BYTES, Math.min(MAX_SEGMENT_BYTES, reserveBytes() / 8));
  }

  /** A file system that does not tell its size never counts as full. */
  boolean isFull() {
    return freeBytes() < floorBytes();
  }

  void requireRoom() throws IOException {
    if (isFull()) {
      throw new IOException(fullMessage());
    }
  }

  /** Call it before Flink has unpacked itself. */
  void requireRoomToStart() throws IOException {
    if (totalBytes > 0 && freeBytes() < floorBytes() + FLINK_BYTES) {
      throw new IOException(fullMessage());
    }
  }

  String fullMessage() {
    return "the disk of %s is full: %d MB are left. Free %d MB on it, or give --data a folder on a larger one"
        .formatted(folder, freeBytes() >> 20, ((reserveBytes() + FLINK_BYTES) >> 20) + 1);
  }

  private long floorBytes() {
    return Math.min(MAX_FLOOR_BYTES, totalBytes / 16);
  }
}
