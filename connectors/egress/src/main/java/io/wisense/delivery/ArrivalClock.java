package io.wisense.delivery;

import io.wisense.Internal;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Tells on this machine's clock when a record came, though Kafka's clock may be wrong. */
@Internal
public final class ArrivalClock {
  private Instant lastReadUntil = Instant.EPOCH;

  /** Notes that all which the partition held at this time has been read. */
  public void readUntil(Instant time) {
    lastReadUntil = time;
  }

  /** Whatever its timestamp says, a record came after the last look, and has come by now. */
  public Instant of(ConsumerRecord<?, ?> record) {
    Instant written = Instant.ofEpochMilli(record.timestamp());
    Instant came = written.isAfter(lastReadUntil) ? written : lastReadUntil;
    Instant now = Instant.now();
    return came.isBefore(now) ? came : now;
  }
}
