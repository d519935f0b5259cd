package io.wisense.bridge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wisense.bridge.delivery.BatchBuffer;
import io.wisense.bridge.reading.SourcePipeline;
import java.time.Instant;

/**
 * A live source for code in this process, such as a simulator. It waits for room and never drops.
 */
public final class LineFeed {
  private final SourcePipeline pipeline;
  private final BatchBuffer buffer;

  LineFeed(SourcePipeline pipeline, BatchBuffer buffer) {
    this.pipeline = pipeline;
    this.buffer = buffer;
  }

  /** Takes a firmware line, or several, that arrives now. */
  public void write(String line) throws InterruptedException {
    write(line, Instant.now());
  }

  /** Takes a line that arrived at the given time. A backlog starts in the past and runs forward. */
  public void write(String line, Instant receivedAt) throws InterruptedException {
    buffer.awaitRoom();
    byte[] bytes = (line.endsWith("\n") ? line : line + "\n").getBytes(ISO_8859_1);
    pipeline.bytes(bytes, bytes.length, receivedAt);
  }
}
