package io.wisense.bridge;

import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import io.wisense.kafka.KafkaWait;
import io.wisense.schemas.CsiBatch;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A {@link KafkaBatchSink} that connects once Kafka is there, while the bridge already reads. */
@Internal
public final class DeferredKafkaSink implements BatchSink {
  private final KafkaWait.Contact<KafkaBatchSink> connecting;
  private final Consumer<String> notices;
  private volatile @Nullable KafkaBatchSink sink;
  private volatile boolean closed;

  /** {@code connecting} is tried for as long as Kafka is away. */
  public DeferredKafkaSink(KafkaWait.Contact<KafkaBatchSink> connecting, Consumer<String> notices) {
    this.connecting = connecting;
    this.notices = notices;
  }

  @Override
  public void open() throws IOException, InterruptedException {
    sink = KafkaWait.outwait(connecting, () -> !closed, notices);
    if (closed) {
      close();
    }
  }

  @Override
  public void send(CsiBatch batch) throws IOException, InterruptedException {
    requireNonNull(sink).send(batch);
  }

  @Override
  public void flush() throws IOException, InterruptedException {
    requireNonNull(sink).flush();
  }

  @Override
  public long unconfirmedPackets() {
    KafkaBatchSink connected = sink;
    return connected == null ? 0 : connected.unconfirmedPackets();
  }

  @Override
  public void close() {
    closed = true;
    KafkaBatchSink connected = sink;
    if (connected != null) {
      connected.close();
    }
  }
}
