package io.wisense.job.alerts;

import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.TopicDecoder;
import java.util.Map;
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

/** Reads the settings topic from its beginning, and then follows it. */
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
        .setParallelism(1);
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
