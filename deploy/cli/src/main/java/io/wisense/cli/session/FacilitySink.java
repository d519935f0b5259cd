package io.wisense.cli.session;

import io.wisense.Internal;
import io.wisense.bridge.BatchSink;
import io.wisense.bridge.delivery.DaemonThreads;
import io.wisense.facility.Facility;
import io.wisense.kafka.KafkaAwayException;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.KafkaWait;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.UserText;
import io.wisense.schemas.facility.Assignment;
import io.wisense.staff.BedClaims;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** A bridge's way into Kafka, which also keeps the beds of its facility on their topic. */
@Internal
public final class FacilitySink implements BatchSink {
  private static final Duration LOOK = Duration.ofMillis(500);
  private static final Duration RETRY_PAUSE = Duration.ofSeconds(5);

  private final BatchSink sink;
  private final KafkaWait.Contact<KafkaConnection> kafka;
  private final Consumer<String> warnings;
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile Facility facility;
  private volatile @Nullable BedClaims claims;
  private volatile Runnable whenClosed = () -> {};
  private String trouble = "";

  /** {@code kafka} is asked once the sink is open. */
  public FacilitySink(
      BatchSink sink,
      KafkaWait.Contact<KafkaConnection> kafka,
      Facility facility,
      Consumer<String> warnings) {
    this.facility = facility;
    this.sink = sink;
    this.kafka = kafka;
    this.warnings = warnings;
  }

  /** What to keep on the topic from now on. */
  public void describe(Facility now) {
    facility = now;
  }

  public void whenClosed(Runnable action) {
    whenClosed = action;
  }

  @Override
  public void open() throws IOException, InterruptedException {
    sink.open();
    // Before the first batch, which may be that of a bed that only the topic knows of.
    keep();
    DaemonThreads.named("wisense-beds").newThread(this::keepUntilClosed).start();
  }

  @Override
  public void send(CsiBatch batch) throws IOException, InterruptedException {
    Assignment said = batch.getAssignment();
    BedClaims known = claims;
    if (said != null
        && said.getUnassigned()
        && known != null
        && known.isAssigned(batch.getDevice())) {
      batch.setAssignment(Assignment.newBuilder(said).setUnassigned(false).build());
    }
    sink.send(batch);
  }

  @Override
  public void flush() throws IOException, InterruptedException {
    sink.flush();
  }

  @Override
  public long unconfirmedPackets() {
    return sink.unconfirmedPackets();
  }

  @Override
  public void close() {
    closed.countDown();
    whenClosed.run();
    sink.close();
  }

  private void keepUntilClosed() {
    try {
      while (!closed.await(
          (trouble.isEmpty() ? LOOK : RETRY_PAUSE).toMillis(), TimeUnit.MILLISECONDS)) {
        keep();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      Optional.ofNullable(claims).ifPresent(BedClaims::close);
    }
  }

  private void keep() throws InterruptedException {
    Facility now = facility;
    try {
      BedClaims known =
          claims == null && !now.rooms().isEmpty() ? new BedClaims(kafka.make(), warnings) : claims;
      claims = known;
      if (known != null) {
        known.keep(now.origin(), now.beds());
      }
      trouble = "";
    } catch (IOException | KafkaException e) {
      String cause = String.valueOf(e.getMessage());
      if (!cause.equals(trouble) && !(e instanceof KafkaAwayException) && closed.getCount() > 0) {
        warnings.accept(
            UserText.printable(
                "The beds are monitored, but screens and reports do not learn their wards and rooms. "
                    + cause));
      }
      trouble = cause;
    }
  }
}
