package io.wisense.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.CommandRun;
import io.wisense.consumers.Start;
import io.wisense.consumers.TopicReader;
import io.wisense.consumers.TopicRoute;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.TopicSetup;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.Topics;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.care.MinuteSummary;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Stands in for the job: writes chosen records to fresh topics on a real broker. */
final class FakeJob implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(90);
  private static final AtomicInteger WARDS = new AtomicInteger();

  final KafkaConnection kafka;
  private final KafkaProducer<String, byte[]> producer;
  private final WireCodec<Respiration> results = new WireCodec<>(Respiration.class);

  FakeJob(String servers) throws IOException {
    kafka = new KafkaConnection(servers, new Topics("ward" + WARDS.incrementAndGet()), Map.of());
    TopicSetup.createMissing(kafka, 2);
    producer = kafka.producer(Map.of());
  }

  void send(Respiration result) {
    producer.send(
        new ProducerRecord<>(
            kafka.topics().respiration(), result.getDevice(), results.encode(result)));
  }

  void send(Alert alert) {
    send(kafka.topics().alerts(), alert.getDevice(), new WireCodec<>(Alert.class).encode(alert));
  }

  void send(List<MinuteSummary> minutes) {
    var codec = new WireCodec<>(MinuteSummary.class);
    for (MinuteSummary minute : minutes) {
      producer.send(
          new ProducerRecord<>(kafka.topics().minutes(), minute.getDevice(), codec.encode(minute)));
    }
    producer.flush();
  }

  /** Returns once this and all earlier records are written. */
  void send(String topic, String key, byte[] value) {
    producer.send(new ProducerRecord<>(topic, key, value));
    producer.flush();
  }

  /** All that a topic holds. */
  <T extends SpecificRecord> List<T> read(String topic, Class<T> type) throws IOException {
    var all = new ArrayList<T>();
    var route = TopicRoute.of(topic, type, Start.BEGINNING, all::add);
    try (var reader = new TopicReader(kafka, null, List.of(route), warning -> {})) {
      reader.drain();
    }
    return all;
  }

  /** Whether the group that is named after these topics, with this ending, has any offset. */
  boolean hasCommitted(String groupEnding) throws ExecutionException, InterruptedException {
    try (var admin = kafka.admin()) {
      return !admin
          .listConsumerGroupOffsets(kafka.topics().prefix() + groupEnding)
          .partitionsToOffsetAndMetadata()
          .get()
          .isEmpty();
    }
  }

  /** Runs a command against these topics. */
  CommandRun run(String... arguments) {
    var all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("--kafka", kafka.servers(), "--topic-prefix", kafka.topics().prefix()));
    return CommandRun.of(all.toArray(String[]::new));
  }

  /** Runs a command that must end well, and returns what it has printed. */
  String succeed(String... arguments) {
    CommandRun run = run(arguments);
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
