package io.wisense.job.kafka;

import io.wisense.Internal;
import io.wisense.alerts.Thresholds;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.ValueEncoder;
import io.wisense.schemas.Heartbeat;
import io.wisense.schemas.Respiration;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Writes the job's heartbeat. It takes no records, only the watermark of the results, which has
 * passed through every task and so stands still if any of them does.
 *
 * <p>It is no Flink sink, because a heartbeat must neither wait for a checkpoint nor fail the job.
 */
@Internal
@SuppressWarnings("NullAway.Init") // Flink calls open() first.
public final class HeartbeatWriter extends AbstractStreamOperator<Void>
    implements OneInputStreamOperator<Respiration, Void> {
  private static final long serialVersionUID = 1;

  /** Fifteen can be lost before notify, by default, takes the job for dead. */
  private static final long INTERVAL_MS = 2000;

  /** While a send waits, so do the job's checkpoints. */
  private static final Map<String, String> IMPATIENT = Map.of("max.block.ms", "500");

  private static final OutputTag<Respiration> NEVER_WRITTEN =
      new OutputTag<>("no-results", new AvroTypeInfo<>(Respiration.class));

  private final KafkaConnection kafka;
  private final ValueEncoder<Heartbeat> form;
  private final Thresholds defaults;
  private final boolean heldForCheckpoints;
  private final long checkpointIntervalMs;
  private transient Producer<String, byte[]> producer;
  private transient Function<Heartbeat, byte[]> encoder;
  private transient AtomicBoolean failing;
  private transient @Nullable Long readUntilMs;
  private transient long checkpointMs;

  HeartbeatWriter(JobOptions options) {
    kafka = options.kafka();
    defaults = options.thresholds();
    form = OutputSinks.encoder(kafka.topics().heartbeats(), Heartbeat.class, options);
    heldForCheckpoints = options.get(Options.DELIVERY) == Options.Delivery.EXACTLY_ONCE;
    checkpointIntervalMs = options.get(Options.CHECKPOINT_INTERVAL).toMillis();
  }

  /** Adds one writer behind all the tasks that make the output. */
  public static void follow(DataStream<?> output, JobOptions options) {
    ((SingleOutputStreamOperator<?>) output)
        .getSideOutput(NEVER_WRITTEN)
        .global()
        .transform("heartbeat", Types.VOID, new HeartbeatWriter(options))
        .uid("heartbeat")
        .setParallelism(1);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The beats end with the task.
  public void open() {
    producer = kafka.producer(IMPATIENT);
    encoder = form.open();
    failing = new AtomicBoolean();
    checkpointMs = System.currentTimeMillis();
    getProcessingTimeService().scheduleWithFixedDelay(unused -> beat(), 0, INTERVAL_MS);
  }

  @Override
  public void processElement(StreamRecord<Respiration> never) {}

  @Override
  public void processWatermark(Watermark watermark) {
    readUntilMs = watermark.getTimestamp();
  }

  @Override
  public void notifyCheckpointComplete(long checkpointId) throws Exception {
    super.notifyCheckpointComplete(checkpointId);
    checkpointMs = System.currentTimeMillis();
  }

  @Override
  public void close() throws Exception {
    if (producer != null) {
      producer.close(Duration.ofSeconds(1));
    }
    super.close();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the outcome.
  private void beat() {
    long nowMs = System.currentTimeMillis();
    // With exactly-once, output that is overdue for its checkpoint has reached nobody.
    long limitMs =
        heldForCheckpoints ? Math.min(nowMs, checkpointMs + checkpointIntervalMs) : nowMs;
    var heartbeat = new Heartbeat();
    heartbeat.setTime(Instant.ofEpochMilli(nowMs));
    heartbeat.setRateLowBpm(defaults.rateLowBpm());
    heartbeat.setRateHighBpm(defaults.rateHighBpm());
    if (readUntilMs != null) {
      heartbeat.setWatchedUntil(Instant.ofEpochMilli(Math.min(readUntilMs, limitMs)));
    }
    producer.send(
        new ProducerRecord<>(kafka.topics().heartbeats(), 0, null, encoder.apply(heartbeat)),
        (position, failure) -> report(failure));
  }

  /** That Kafka is away is told by the source, and by notify. */
  private void report(@Nullable Exception failure) {
    boolean refused = failure instanceof ApiException && !(failure instanceof RetriableException);
    if (!failing.getAndSet(refused) && failure != null && refused) {
      LoggerFactory.getLogger(HeartbeatWriter.class)
          .warn(
              "No heartbeat can be written, so notify cannot tell whether the job runs. {}",
              kafka.explain(failure).getMessage());
    }
  }
}
