package io.wisense.bench;

import io.wisense.Internal;
import io.wisense.bench.rig.DistantLink;
import io.wisense.bench.rig.ScratchFolder;
import io.wisense.bridge.KafkaBatchSink;
import io.wisense.embedded.EmbeddedKafka;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.WireCodec;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Measures how many raw boards one bridge's delivery carries to a distant broker. It sends as fast
 * as Kafka confirms, and then reads everything back to check its order.
 */
@Internal
public final class UplinkTrial {
  private static final int MAX_ROUND_TRIP_MS = 2_000;

  /** Not measured: the producer connects, and learns where the partitions are. */
  private static final int WARM_UP_S = 1;

  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final Size size;
  private final int roundTripMs;

  /** Takes the devices and seconds of {@code size}. Refuses what cannot be measured. */
  public UplinkTrial(Size size, int roundTripMs) {
    Size.require("--round-trip-ms", roundTripMs, MAX_ROUND_TRIP_MS);
    this.size = size;
    this.roundTripMs = roundTripMs;
  }

  /** As {@link Bench#run}. */
  public Map<String, Number> run(Consumer<String> progress) throws IOException {
    progress.accept("Uplink: starting Kafka");
    long records = (long) size.devices() * (WARM_UP_S + size.seconds());
    try (var scratch = new ScratchFolder(Size.rawDiskBytes(records));
        var link = new DistantLink(Duration.ofMillis(roundTripMs));
        var broker =
            new EmbeddedKafka(
                scratch.folder("kafka"),
                0,
                Map.of("advertised.listeners", "CLIENT://" + link.address()))) {
      link.leadTo(URI.create("//" + broker.servers()).getPort());
      broker.start();
      KafkaConnection kafka = KafkaConnection.to(link.address());
      long tookNs = send(kafka, progress);
      requireAllInOrder(kafka, records, progress);
      Map<String, Number> fields = new LinkedHashMap<>();
      fields.put("uplink_devices", Math.round(1e9 * size.deviceSeconds() / tookNs));
      fields.put("round_trip_ms", roundTripMs);
      return fields;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while sending");
    }
  }

  /** Delivery never looks into a batch, so one will do for all. Returns the measured time. */
  private long send(KafkaConnection kafka, Consumer<String> progress)
      throws IOException, InterruptedException {
    CsiBatch batch = Ward.batches(0, Instant.now()).get();
    KafkaBatchSink sink = KafkaBatchSink.connect(kafka);
    try {
      long startNs = 0;
      for (int second = 0; second < WARM_UP_S + size.seconds(); second++) {
        progress.accept("Uplink: sending, " + 100 * second / (WARM_UP_S + size.seconds()) + "%");
        if (second == WARM_UP_S) {
          sink.flush();
          startNs = System.nanoTime();
        }
        batch.setSequence(second);
        for (int room = 0; room < size.devices(); room++) {
          batch.setDevice(Ward.device(room));
          sink.send(batch);
        }
      }
      sink.flush();
      return System.nanoTime() - startNs;
    } finally {
      sink.close();
    }
  }

  private static void requireAllInOrder(
      KafkaConnection kafka, long records, Consumer<String> progress) throws IOException {
    var codec = new WireCodec<>(CsiBatch.class);
    Map<String, Long> counts = new HashMap<>();
    try (var consumer = kafka.consumer(Map.of("auto.offset.reset", "earliest"))) {
      consumer.assign(
          consumer.partitionsFor(kafka.topics().csi()).stream()
              .map(info -> new TopicPartition(info.topic(), info.partition()))
              .toList());
      for (long read = 0; read < records; ) {
        progress.accept("Uplink: checking the order, " + 100 * read / records + "%");
        var polled = consumer.poll(PATIENCE);
        if (polled.isEmpty()) {
          throw new IOException("only %d of %d batches reached Kafka".formatted(read, records));
        }
        for (var record : polled) {
          long expected = counts.merge(record.key(), 1L, Long::sum) - 1;
          if (codec.decode(record.value()).getSequence() != expected) {
            throw new IOException(
                "batch %d of %s is out of order".formatted(expected, record.key()));
          }
        }
        read += polled.count();
      }
    }
  }
}
