package io.wisense.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wisense.CommandRun;
import io.wisense.batches.CsiBatches;
import io.wisense.job.KafkaJob;
import io.wisense.job.options.JobOptions;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.Alert;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Heartbeat;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.TopicDecoder;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.core.ConditionFactory;

/** One test's own topics on a shared broker. It reads committed output and hides no repeat. */
final class Site implements AutoCloseable {

  private final Map<String, String> settings = new HashMap<>();
  private final Map<String, List<byte[]>> values = new HashMap<>();
  private final KafkaConnection kafka;
  private final SchemaTopic schemas;
  private final Producer<String, byte[]> producer;
  private final Consumer<String, byte[]> consumer;

  /** {@code broker} and {@code more} are job options. */
  Site(String prefix, Map<String, String> broker, Map<String, String> more) throws IOException {
    settings.putAll(
        Map.of("topic.prefix", prefix, "topic.partitions", "2", "checkpoint.interval", "1s"));
    settings.putAll(broker);
    settings.putAll(more);
    KafkaJob.prepare(options());
    kafka = options().kafka();
    schemas = new SchemaTopic(kafka);
    producer = kafka.producer(Map.of());
    consumer = kafka.consumer(Map.of("auto.offset.reset", "earliest", "fetch.max.wait.ms", "50"));
    consumer.assign(
        List.of(
                kafka.topics().respiration(),
                kafka.topics().alerts(),
                kafka.topics().rejected(),
                kafka.topics().heartbeats())
            .stream()
            .flatMap(topic -> consumer.partitionsFor(topic).stream())
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList());
  }

  static ConditionFactory patiently() {
    return await().pollInSameThread().atMost(Duration.ofMinutes(3));
  }

  Map<String, String> settings() {
    return settings;
  }

  JobOptions options() {
    return new JobOptions(settings);
  }

  KafkaConnection kafka() {
    return kafka;
  }

  /** Runs a command against these topics. */
  CommandRun run(String... arguments) {
    return CommandRun.of(
        Stream.concat(
                Stream.of(arguments),
                Stream.of(
                    "--kafka=" + kafka.servers(), "--topic-prefix=" + kafka.topics().prefix()))
            .toArray(String[]::new));
  }

  CommandRun succeed(String... arguments) {
    CommandRun run = run(arguments);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  void send(List<CsiBatch> batches) {
    batches.forEach(
        batch -> queue(kafka.topics().csi(), batch.getDevice(), CsiBatches.encode(batch)));
    producer.flush();
  }

  void send(String topic, String key, byte[] value) {
    queue(topic, key, value);
    producer.flush();
  }

  List<Respiration> results() throws IOException {
    return read(kafka.topics().respiration(), Respiration.class);
  }

  /** Waits for so many different results, and returns all with their repeats, OFFLINE aside. */
  List<Respiration> awaitResults(int count) {
    return patiently()
        .until(
            () -> results().stream().filter(result -> result.getState() != State.OFFLINE).toList(),
            results -> results.stream().distinct().count() >= count);
  }

  List<Alert> alerts() throws IOException {
    return read(kafka.topics().alerts(), Alert.class);
  }

  List<Heartbeat> heartbeats() throws IOException {
    return read(kafka.topics().heartbeats(), Heartbeat.class);
  }

  List<Rejected> rejected() throws IOException {
    return read(kafka.topics().rejected(), Rejected.class);
  }

  /** The values that the topic has had so far. */
  List<byte[]> raw(String topic) {
    for (var records = consumer.poll(Duration.ofMillis(100));
        !records.isEmpty();
        records = consumer.poll(Duration.ofMillis(100))) {
      records.forEach(
          record ->
              values.computeIfAbsent(record.topic(), key -> new ArrayList<>()).add(record.value()));
    }
    return values.getOrDefault(topic, List.of());
  }

  @Override
  public void close() {
    schemas.close();
    producer.close();
    consumer.close();
  }

  private <T extends SpecificRecord> List<T> read(String topic, Class<T> type) throws IOException {
    var decoder = new TopicDecoder<>(type, schemas);
    List<T> records = new ArrayList<>();
    for (byte[] value : raw(topic)) {
      records.add(decoder.decode(value));
    }
    return records;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A lost record shows as a missing result.
  private void queue(String topic, String key, byte[] value) {
    producer.send(new ProducerRecord<>(topic, key, value));
  }
}
