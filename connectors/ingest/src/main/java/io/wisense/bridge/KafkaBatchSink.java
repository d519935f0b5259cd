package io.wisense.bridge;

import io.wisense.Internal;
import io.wisense.batches.CsiBatches;
import io.wisense.bridge.clock.BrokerClock;
import io.wisense.kafka.Encoders;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.kafka.TopicPlan;
import io.wisense.kafka.TopicSetup;
import io.wisense.schemas.CsiBatch;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Writes batches to the CSI topic, keyed by device. It outwaits an outage, in order and once. */
public final class KafkaBatchSink implements BatchSink {
  private static final String FOREVER_MS = Integer.toString(Integer.MAX_VALUE);

  private static final Map<String, String> PRODUCER_DEFAULTS =
      Map.of(
          // Only one request is in flight, so it must hold all that a round trip brings. It takes
          // one of these batches from each partition, which for 12 partitions is 150 raw seconds.
          "batch.size", "524288",
          "max.request.size", "8388608",
          // The system grows this buffer with the round trip, unless it is given a size.
          "send.buffer.bytes", "-1",
          // This stays small: the bridge's buffer is the one that users size.
          "buffer.memory", "33554432",
          // A request wakes the producer, the broker and the job, which costs more than a record.
          "linger.ms", "100",
          "max.block.ms", FOREVER_MS,
          "delivery.timeout.ms", FOREVER_MS);

  private final KafkaConnection kafka;
  private final Producer<String, byte[]> producer;
  private final Function<CsiBatch, byte[]> encoder;
  private final BrokerClock clock;
  private final AtomicLong unconfirmedPackets = new AtomicLong();
  private volatile @Nullable Exception failure;

  private KafkaBatchSink(KafkaConnection kafka, Consumer<String> warnings) throws IOException {
    // One subject has one name. No reader that knows a registry is too old for a reduced batch.
    encoder =
        kafka.hasRegistry()
            ? Encoders.avro(kafka, kafka.topics().csi(), CsiBatch.class).open()
            : CsiBatches::encode;
    clock = new BrokerClock(warnings);
    this.kafka = kafka;
    producer = kafka.producer(PRODUCER_DEFAULTS);
  }

  /** Creates missing topics and publishes the schema, or fails if Kafka does not answer. */
  public static KafkaBatchSink connect(KafkaConnection kafka) throws IOException {
    return connect(kafka, 0, LoggerFactory.getLogger(KafkaBatchSink.class)::warn);
  }

  /** The same with so many replicas, or up to three for 0, and with a listener for warnings. */
  @Internal
  public static KafkaBatchSink connect(
      KafkaConnection kafka, int replicas, Consumer<String> warnings) throws IOException {
    var plan =
        new TopicPlan(TopicSetup.DEFAULT_PARTITIONS, TopicSetup.DEFAULT_CSI_RETENTION, replicas);
    TopicSetup.createMissing(kafka, plan, warnings);
    SchemaTopic.publish(kafka, CsiBatches.schemas());
    return new KafkaBatchSink(kafka, warnings);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the outcome.
  public void send(CsiBatch batch) throws IOException, InterruptedException {
    int packets = CsiBatches.packets(batch);
    if (!batch.getReplay()) {
      batch.setClockAheadS(clock.aheadS(batch));
    }
    long sentMs = System.currentTimeMillis();
    var record =
        new ProducerRecord<>(
            kafka.topics().csi(), null, sentMs, batch.getDevice(), encoder.apply(batch));
    call(() -> producer.send(record, (stored, error) -> confirm(packets, sentMs, stored, error)));
    unconfirmedPackets.addAndGet(packets);
  }

  @Override
  public void flush() throws IOException, InterruptedException {
    call(producer::flush);
  }

  @Override
  public long unconfirmedPackets() {
    return unconfirmedPackets.get();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }

  private void confirm(int packets, long sentMs, RecordMetadata stored, @Nullable Exception error) {
    if (error == null) {
      unconfirmedPackets.addAndGet(-packets);
      clock.stored(sentMs, stored.timestamp(), System.currentTimeMillis());
    } else {
      failure = error;
    }
  }

  private void call(Runnable producerCall) throws IOException, InterruptedException {
    try {
      producerCall.run();
    } catch (InterruptException e) {
      Thread.interrupted();
      throw new InterruptedException("while waiting for Kafka");
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
    Exception failed = failure;
    if (failed != null) {
      throw kafka.explain(failed);
    }
  }
}
