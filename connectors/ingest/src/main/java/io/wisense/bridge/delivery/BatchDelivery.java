package io.wisense.bridge.delivery;

import io.wisense.Internal;
import io.wisense.batches.CsiBatches;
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

  /** With a spool nothing is lost, so a stop waits only as long as a healthy sink needs. */
  private static final Duration SPOOLED_STOP_PATIENCE = Duration.ofSeconds(3);

  private final BatchBuffer buffer;
  private final BatchDestination sink;
  private final Consumer<String> notices;
  private final Consumer<IOException> failures;
  private final Thread thread = DaemonThreads.named("wisense-delivery").newThread(this::deliver);
  private final AtomicLong sentPackets = new AtomicLong();
  private volatile boolean opened;
  private volatile boolean stopped;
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
    boolean stuck = opened && delivered == deliveredAtLastLook && hasUndelivered();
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

  /** Delivers what is left for as long as that is worth waiting for, and closes the sink. */
  public void stop() throws InterruptedException {
    buffer.close();
    try {
      if (opened || hasUndelivered()) {
        awaitLastBatches();
      }
    } finally {
      stopped = true;
      thread.interrupt();
      sink.close();
      buffer.release();
    }
    long lostPackets =
        buffer.unsavedPackets() + (buffer.isDurable() ? 0 : sink.unconfirmedPackets());
    if (lostPackets > 0) {
      failures.accept(
          new IOException(
              lostPackets
                  + " packets had not reached Kafka when the bridge stopped, and are lost."));
    } else if (hasUndelivered()) {
      notices.accept("What has not reached Kafka stays in the spool for the next start.");
    }
  }

  private void awaitLastBatches() throws InterruptedException {
    if (buffer.isDurable() && buffer.unsavedPackets() == 0) {
      thread.join(SPOOLED_STOP_PATIENCE.toMillis());
      return;
    }
    long before = -1;
    while (thread.isAlive() && before != deliveredPackets()) {
      before = deliveredPackets();
      thread.join(STOP_PATIENCE.toMillis());
    }
  }

  private boolean hasUndelivered() {
    return buffer.bytes() > 0 || sink.unconfirmedPackets() > 0;
  }

  private void deliver() {
    try {
      sink.open();
      opened = true;
      while (!stopped && buffer.awaitWork()) {
        deliverNext();
      }
      sink.flush();
    } catch (IOException e) {
      fail(e);
    } catch (RuntimeException e) {
      fail(new IOException("delivery failed: " + e, e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void deliverNext() throws IOException, InterruptedException {
    if (buffer.awaitsConfirmation()) {
      sink.flush();
      buffer.confirm();
    }
    CsiBatch batch = buffer.oldest();
    if (batch != null) {
      sink.send(batch);
      sentPackets.addAndGet(CsiBatches.packets(batch));
      buffer.removeOldest();
    }
  }

  /** A sink that is closed in mid-call fails too, and {@link #stop} says what that has cost. */
  private void fail(IOException failure) {
    if (!stopped) {
      failures.accept(failure);
    }
  }
}
