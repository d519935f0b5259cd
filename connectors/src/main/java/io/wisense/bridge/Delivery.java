package io.wisense.bridge;

import io.wisense.schemas.CsiBatch;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Moves batches from the outbox to the sink on a thread of its own, so no source waits for Kafka.
 */
final class Delivery {
  private static final Duration STALL_NOTICE = Duration.ofSeconds(5);

  /** How long a stop waits for a sink that takes nothing. */
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(20);

  private final Outbox outbox;
  private final BatchSink sink;
  private final Consumer<String> notices;
  private final Consumer<IOException> failures;
  private final Thread thread = Daemons.named("wisense-delivery").newThread(this::deliver);
  private final AtomicLong sentPackets = new AtomicLong();
  private long deliveredAtLastLook;
  private Duration stalled = Duration.ZERO;

  Delivery(
      Outbox outbox, BatchSink sink, Consumer<String> notices, Consumer<IOException> failures) {
    this.outbox = outbox;
    this.sink = sink;
    this.notices = notices;
    this.failures = failures;
  }

  void start() {
    thread.start();
  }

  long deliveredPackets() {
    return sentPackets.get() - sink.unconfirmedPackets();
  }

  /** Tells the user when the sink stalls, and when it is back. Call it once a second. */
  synchronized void look() {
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
  void drain() throws InterruptedException {
    outbox.close();
    thread.join();
  }

  /** Delivers what is left for as long as the sink makes progress, and closes the sink. */
  void stop() throws InterruptedException {
    outbox.close();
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
    return outbox.packets() + sink.unconfirmedPackets();
  }

  private void deliver() {
    try {
      for (CsiBatch batch = outbox.oldest(); batch != null; batch = outbox.oldest()) {
        sink.send(batch);
        sentPackets.addAndGet(batch.getOffsetsUs().size());
        outbox.removeOldest();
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
