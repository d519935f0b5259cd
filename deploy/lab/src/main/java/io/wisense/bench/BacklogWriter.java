package io.wisense.bench;

import io.wisense.batches.CsiBatches;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.CsiBatch;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Writes the ward to the CSI topic, second by second and every device in turn. It writes in a
 * transaction, so the job sees nothing until {@link #release}, and then a whole backlog at once.
 */
final class BacklogWriter implements AutoCloseable {
  /** The longest that writing a backlog may take. The broker has to allow it. */
  static final String TRANSACTION_TIMEOUT_MS = Long.toString(Duration.ofDays(1).toMillis());

  private final KafkaConnection kafka;
  private final List<WardRoom> rooms;
  private final Producer<String, byte[]> producer;

  BacklogWriter(KafkaConnection kafka, List<WardRoom> rooms) throws IOException {
    this.kafka = kafka;
    this.rooms = rooms;
    SchemaTopic.publish(kafka, CsiBatches.schemas());
    producer =
        kafka.producer(
            Map.of(
                "transactional.id",
                kafka.topics().csi(),
                "transaction.timeout.ms",
                TRANSACTION_TIMEOUT_MS,
                "batch.size",
                "131072"));
    producer.initTransactions();
    producer.beginTransaction();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failed send fails the transaction.
  void writeSecond() {
    List<CsiBatch> batches = rooms.parallelStream().map(WardRoom::next).toList();
    for (int room = 0; room < rooms.size(); room++) {
      CsiBatch batch = batches.get(room);
      for (String device : rooms.get(room).devices()) {
        batch.setDevice(device);
        producer.send(new ProducerRecord<>(kafka.topics().csi(), device, CsiBatches.encode(batch)));
      }
    }
    producer.flush();
  }

  void release() {
    producer.commitTransaction();
    producer.beginTransaction();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
