package io.wisense.job.alerts;

import io.wisense.Internal;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.TopicDecoder;
import java.util.Map;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads the settings and the stays from their topics' beginnings, and then follows them. */
public final class SettingsSource {
  private SettingsSource() {}

  /** Adds the source to a job. */
  public static DataStream<SettingsRecord> read(
      StreamExecutionEnvironment flink, KafkaConnection kafka) {
    KafkaSource<SettingsRecord> source =
        KafkaSource.<SettingsRecord>builder()
            .setProperties(kafka.properties(Map.of("isolation.level", "read_committed")))
            .setClientIdPrefix("wisense-settings")
            .setTopics(kafka.topics().settings())
            .setStartingOffsets(OffsetsInitializer.earliest())
            .setDeserializer(new Decoder(kafka))
            .build();
    return flink
        .fromSource(source, WatermarkStrategy.noWatermarks(), "alert settings")
        .uid("settings-source")
        .setParallelism(1)
        .transform("stays", TypeInformation.of(SettingsRecord.class), new StayFollower(kafka))
        .uid("stays")
        .setParallelism(1)
        .assignTimestampsAndWatermarks(WatermarkStrategy.forGenerator(unused -> new NeverBehind()))
        .uid("settings-watermark")
        .setParallelism(1);
  }

  /** What to say if the stays cannot be read. */
  @Internal
  public static String withoutStays(KafkaConnection kafka, Exception failure) {
    return ("The job cannot read %s, and runs on without knowing who is admitted. Until it can, it"
            + " reports nobody who is never found, and nobody who is not back at night. %s")
        .formatted(kafka.topics().stays(), kafka.explain(failure).getMessage());
  }

  /** Settings must not hold back the watermark of the results, on which the heartbeat rests. */
  private static final class NeverBehind implements WatermarkGenerator<SettingsRecord> {
    @Override
    public void onEvent(SettingsRecord record, long timeMs, WatermarkOutput output) {}

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
      output.emitWatermark(Watermark.MAX_WATERMARK);
    }
  }

  @SuppressWarnings("NullAway.Init") // Flink calls open() first.
  private static final class Decoder implements KafkaRecordDeserializationSchema<SettingsRecord> {
    private static final long serialVersionUID = 1;

    private final KafkaConnection kafka;
    private transient SchemaTopic schemas;
    private transient TopicDecoder<AlertSettings> decoder;

    Decoder(KafkaConnection kafka) {
      this.kafka = kafka;
    }

    @Override
    public void open(DeserializationSchema.InitializationContext context) {
      schemas = new SchemaTopic(kafka);
      decoder = new TopicDecoder<>(AlertSettings.class, schemas);
    }

    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<SettingsRecord> out) {
      try {
        out.collect(SettingsRecord.read(record, decoder));
      } finally {
        // Flink never closes a deserializer. The store connects again if it has to.
        schemas.close();
      }
    }

    @Override
    public TypeInformation<SettingsRecord> getProducedType() {
      return TypeInformation.of(SettingsRecord.class);
    }
  }
}
