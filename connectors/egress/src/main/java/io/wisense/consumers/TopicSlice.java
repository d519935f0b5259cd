package io.wisense.consumers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.TopicDecoder;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.LoggerFactory;

/**
 * What some devices have written to a topic between two times on Kafka's clock.
 *
 * @param devices empty for all
 */
@Internal
public record TopicSlice(String topic, Set<String> devices, Instant from, Instant to) {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** Hands on each record that can be read, with any repeats, and returns how many there were. */
  public <T extends SpecificRecord> long read(
      KafkaConnection kafka, Class<T> type, Consumer<T> values) throws IOException {
    try (var consumer = kafka.consumer(Map.of("auto.offset.reset", "earliest"));
        var schemas = new SchemaTopic(kafka)) {
      List<TopicPartition> all = Consumers.partitions(kafka, consumer, topic);
      List<TopicPartition> usual =
          devices.stream()
              .map(
                  device ->
                      new TopicPartition(
                          topic,
                          Utils.toPositive(Utils.murmur2(device.getBytes(UTF_8))) % all.size()))
              .distinct()
              .toList();
      var decoder = new TopicDecoder<>(type, schemas);
      long count = read(consumer, usual, decoder, values);
      // A device has other partitions after some were added, or under a partitioner of the user's.
      return count > 0
          ? count
          : read(
              consumer,
              all.stream().filter(each -> !usual.contains(each)).toList(),
              decoder,
              values);
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
  }

  private <T extends SpecificRecord> long read(
      KafkaConsumer<String, byte[]> consumer,
      List<TopicPartition> partitions,
      TopicDecoder<T> decoder,
      Consumer<T> values) {
    consumer.assign(partitions);
    Map<TopicPartition, Long> ends = offsetsAt(consumer, to);
    offsetsAt(consumer, from).forEach(consumer::seek);
    long count = 0;
    Instant giveUp = Instant.now().plus(PATIENCE);
    while (ends.entrySet().stream()
        .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
      for (var record : consumer.poll(Duration.ofMillis(100))) {
        giveUp = Instant.now().plus(PATIENCE);
        var partition = new TopicPartition(topic, record.partition());
        if (record.offset() >= ends.getOrDefault(partition, 0L)) {
          consumer.pause(List.of(partition));
        } else if (devices.isEmpty() || (record.key() != null && devices.contains(record.key()))) {
          count += pass(record, decoder, values);
        }
      }
      if (Instant.now().isAfter(giveUp)) {
        throw new TimeoutException();
      }
    }
    return count;
  }

  private static <T extends SpecificRecord> int pass(
      ConsumerRecord<String, byte[]> record, TopicDecoder<T> decoder, Consumer<T> values) {
    try {
      values.accept(decoder.decode(record.value()));
      return 1;
    } catch (IOException e) {
      LoggerFactory.getLogger(TopicSlice.class)
          .warn("Skipped an unreadable record in {}.", Consumers.place(record));
      return 0;
    }
  }

  static Map<TopicPartition, Long> offsetsAt(KafkaConsumer<String, byte[]> consumer, Instant time) {
    Map<TopicPartition, Long> offsets = new HashMap<>(consumer.endOffsets(consumer.assignment()));
    consumer
        .offsetsForTimes(
            consumer.assignment().stream()
                .collect(Collectors.toMap(each -> each, each -> Math.max(0, time.toEpochMilli()))))
        .forEach(
            (partition, found) ->
                offsets.compute(
                    partition, (same, end) -> found == null ? end : (Long) found.offset()));
    return offsets;
  }
}
