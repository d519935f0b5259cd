package io.wisense.delivery;

import io.wisense.consumers.Consumers;
import io.wisense.encodings.Encoding;
import io.wisense.kafka.Encoders;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/** Makes a record that will not be delivered known, in the log and on the rejected topic. */
record DeadLetters(KafkaConnection kafka, Consumer<String> log) {
  private static final int PAYLOAD_BYTES = 1024;
  private static final Map<String, String> IMPATIENT =
      Map.of("max.block.ms", "5000", "request.timeout.ms", "5000", "delivery.timeout.ms", "10000");

  /** {@code aside} goes to the log alone, since nothing on the topic can be erased. */
  void setAside(ConsumerRecord<String, byte[]> record, String reason, String detail, String aside)
      throws InterruptedException {
    log.accept("NOT DELIVERED: " + detail + aside + " (" + Consumers.place(record) + ")");
    byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
    var rejected =
        new Rejected(
            record.key(),
            Instant.ofEpochMilli(record.timestamp()),
            reason,
            UserText.shortened(detail),
            Consumers.place(record),
            ByteBuffer.wrap(value, 0, Math.min(value.length, PAYLOAD_BYTES)));
    Optional.ofNullable(record.key()).map(UserText::shortened).ifPresent(rejected::setDevice);
    // The rejected topic has the format of the job's other output.
    byte[] bytes =
        Encoders.like(
                value.length == 0 ? Encoding.SINGLE_OBJECT : Encoding.of(value),
                kafka,
                Rejected.class)
            .apply(rejected);
    try (var producer = kafka.producer(IMPATIENT)) {
      producer
          .send(new ProducerRecord<>(kafka.topics().rejected(), rejected.getDevice(), bytes))
          .get();
      SchemaTopic.publish(kafka, Rejected.getClassSchema());
    } catch (IOException | ExecutionException | KafkaException e) {
      log.accept("Could not note that on the rejected topic. " + kafka.explain(e).getMessage());
    }
  }
}
