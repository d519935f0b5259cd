package io.wisense.bridge.delivery;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Moves batches from the buffer to the sink on a thread of its own, so no source waits for Kafka.
 */
@Internal
public final class BatchDelivery {
  private static final Duration STALL_NOTICE = Duration.ofSeconds(5);

  /** How long a stop waits for a sink that takes nothing. */
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(20);

  private final BatchBuffer buffer;
  private final BatchDestination sink;
  private final Consumer<String> notices;
  private final Consumer<IOException> failures;
  private final Thread thread = DaemonThreads.named("wisense-delivery").newThread(this::deliver);
  private final AtomicLong sentPackets = new AtomicLong();
  private long deliveredAtLastLook;
  private Duration stalled = Duration.ZERO;

  public BatchDelivery(
      BatchBuffer buffer,
      BatchDestination sink,
      Consumer<String> notices,
      Consumer<IOException> failures) {
    this.buffer = buffer;
    this.sink = sink;
    this.notices = notices;
    this.failures = failures;
  }

  public void start() {
    thread.start();
  }

  public long deliveredPackets() {
    return sentPackets.get() - sink.unconfirmedPackets();
  }

  /** Tells the user when the sink stalls, and when it is back. Call it once a second. */
  public synchronized void look() {
    long delivered = deliveredPackets();
    boolean stuck = delivered == deliveredAtLastLook && undeliveredPackets() > 0;
    deliveredAtLastLook = delivered;
    if (!stuck && stalled.compareTo(STALL_NOTICE) >= 0) {
      notices.accept("Kafka takes records again.");
    }
    stalled = stuck ? stalled.plusSeconds(1) : Duration.ZERO;
    if (stalled.equals(STALL_NOTICE)) {
      notices.accept("Kafka takes no records. Files wait, and live data is held in the buffer.");
    }
  }

  /** Delivers what is left, however long that takes. */
  public void drain() throws InterruptedException {
    buffer.close();
    thread.join();
  }

  /** Delivers what is left for as long as the sink makes progress, and closes the sink. */
  public void stop() throws InterruptedException {
    buffer.close();
    try {
      long before = -1;
      while (thread.isAlive() && before != deliveredPackets()) {
        before = deliveredPackets();
        thread.join(STOP_PATIENCE.toMillis());
      }
    } finally {
      thread.interrupt();
      sink.close();
    }
    if (undeliveredPackets() > 0) {
      failures.accept(
          new IOException(
              undeliveredPackets()
                  + " packets had not reached Kafka when the bridge stopped, and are lost."));
    }
  }

  private long undeliveredPackets() {
    return buffer.packets() + sink.unconfirmedPackets();
  }

  private void deliver() {
    try {
      for (CsiBatch batch = buffer.oldest(); batch != null; batch = buffer.oldest()) {
        sink.send(batch);
        sentPackets.addAndGet(batch.getOffsetsUs().size());
        buffer.removeOldest();
      }
      sink.flush();
    } catch (IOException e) {
      failures.accept(e);
    } catch (RuntimeException e) {
      failures.accept(new IOException("delivery failed: " + e, e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
