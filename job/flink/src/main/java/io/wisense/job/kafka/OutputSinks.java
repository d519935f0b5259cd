package io.wisense.job.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.encodings.Encoding;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import io.wisense.job.options.Options.Delivery;
import io.wisense.job.options.Options.Format;
import io.wisense.kafka.Encoders;
import io.wisense.kafka.ValueEncoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.jspecify.annotations.Nullable;

/** Makes the sinks of the output topics. A record's key is its device. */
public final class OutputSinks {
  private OutputSinks() {}

  /** A sink for records that have a {@code device} field, in the chosen format and delivery. */
  public static <T extends SpecificRecord> KafkaSink<T> to(
      String topic, Class<T> type, JobOptions options) {
    // Results are tiny, so without a short wait each few would cost a request of their own.
    Map<String, String> defaults =
        Map.of(
            "linger.ms",
            "50",
            "transaction.timeout.ms",
            Long.toString(options.transactionTimeoutMs()));
    var sink =
        KafkaSink.<T>builder()
            .setKafkaProducerConfig(options.kafka().producerProperties(defaults))
            .setTransactionalIdPrefix(topic)
            .setRecordSerializer(
                KafkaRecordSerializationSchema.<T>builder()
                    .setTopic(topic)
                    .setKeySerializationSchema(new DeviceKey<T>())
                    .setValueSerializationSchema(new Value<>(encoder(topic, type, options)))
                    .build());
    if (options.get(Options.DELIVERY) == Delivery.AT_LEAST_ONCE) {
      return sink.setDeliveryGuarantee(DeliveryGuarantee.AT_LEAST_ONCE).build();
    }
    // The default naming leaves a new transactional id on the broker with every checkpoint.
    return sink.setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
        .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
        .build();
  }

  /** Asks the schema registry now, so that no task ever has to. */
  static <T extends SpecificRecord> ValueEncoder<T> encoder(
      String topic, Class<T> type, JobOptions options) {
    try {
      return options.get(Options.OUTPUT_FORMAT) == Format.JSON
          ? new ValueEncoder<>(type, Encoding.JSON, 0)
          : Encoders.avro(options.kafka(), topic, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static final class DeviceKey<T extends SpecificRecord> implements SerializationSchema<T> {
    private static final long serialVersionUID = 1;

    @Override
    public byte @Nullable [] serialize(T record) {
      Object device = record.get(record.getSchema().getField("device").pos());
      return device == null ? null : device.toString().getBytes(UTF_8);
    }
  }

  @SuppressWarnings("NullAway.Init") // Flink calls open() first.
  private static final class Value<T extends SpecificRecord> implements SerializationSchema<T> {
    private static final long serialVersionUID = 1;

    private final ValueEncoder<T> form;
    private transient Function<T, byte[]> encoder;

    Value(ValueEncoder<T> form) {
      this.form = form;
    }

    @Override
    public void open(InitializationContext context) {
      encoder = form.open();
    }

    @Override
    public byte[] serialize(T record) {
      return encoder.apply(record);
    }
  }
}
