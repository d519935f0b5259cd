package io.wisense.job;

import io.wisense.Internal;
import io.wisense.job.alerts.SettingsSource;
import io.wisense.job.kafka.CsiSource;
import io.wisense.job.kafka.HeartbeatWriter;
import io.wisense.job.kafka.OutputSinks;
import io.wisense.job.operators.CsiRecord;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import io.wisense.kafka.Encoders;
import io.wisense.kafka.SchemaTopic;
import io.wisense.kafka.TopicPlan;
import io.wisense.kafka.TopicSetup;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Heartbeat;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.Topics;
import io.wisense.schemas.care.MinuteSummary;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.eventtime.TimestampAssigner;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.LoggerFactory;

/** The topology between Kafka topics, as a cluster and the embedded stack run it. */
public final class KafkaJob {
  private KafkaJob() {}

  /** Creates missing topics and publishes the output's schemas. Call it before the job starts. */
  public static void prepare(JobOptions options) throws IOException {
    prepare(options, LoggerFactory.getLogger(KafkaJob.class)::warn);
  }

  /** The same, with a place for warnings. */
  @Internal
  public static void prepare(JobOptions options, Consumer<String> warnings) throws IOException {
    var plan =
        new TopicPlan(
            options.get(Options.TOPIC_PARTITIONS),
            options.get(Options.CSI_RETENTION),
            options.get(Options.TOPIC_REPLICAS));
    TopicSetup.createMissing(options.kafka(), plan, warnings);
    try (var consumer = options.kafka().consumer(Map.of())) {
      consumer.partitionsFor(options.kafka().topics().stays());
    } catch (AuthorizationException e) {
      warnings.accept(SettingsSource.withoutStays(options.kafka(), e));
    } catch (KafkaException e) {
      throw options.kafka().explain(e);
    }
    SchemaTopic.publish(
        options.kafka(),
        Heartbeat.getClassSchema(),
        Respiration.getClassSchema(),
        Alert.getClassSchema(),
        Advisory.getClassSchema(),
        MinuteSummary.getClassSchema(),
        Rejected.getClassSchema());
    if (options.get(Options.OUTPUT_FORMAT) == Options.Format.AVRO) {
      // A registry that is away or refuses is then told of, or waited for, as Kafka is.
      Encoders.avro(options.kafka(), options.kafka().topics().alerts(), Alert.class);
    }
  }

  /** Adds the job to an environment that was made with {@link FlinkSettings#withCheckpoints}. */
  public static void define(StreamExecutionEnvironment flink, JobOptions options) {
    Topology.Outputs outputs = Topology.on(source(flink, options), options, options.kafka());
    Topics topics = options.kafka().topics();
    outputs
        .results()
        .sinkTo(OutputSinks.to(topics.respiration(), Respiration.class, options))
        .uid("results-sink")
        .name("results");
    outputs
        .alerts()
        .sinkTo(OutputSinks.to(topics.alerts(), Alert.class, options))
        .uid("alerts-sink")
        .name("alerts");
    outputs
        .advisories()
        .sinkTo(OutputSinks.to(topics.advisories(), Advisory.class, options))
        .uid("advisories-sink")
        .name("advisories");
    outputs
        .minutes()
        .sinkTo(OutputSinks.to(topics.minutes(), MinuteSummary.class, options))
        .uid("minutes-sink")
        .name("minutes");
    outputs
        .rejected()
        .sinkTo(OutputSinks.to(topics.rejected(), Rejected.class, options))
        .uid("rejected-sink")
        .name("rejected");
    HeartbeatWriter.follow(outputs.alerts(), options);
  }

  /** The records of the CSI topic. */
  public static DataStream<CsiRecord> source(StreamExecutionEnvironment flink, JobOptions options) {
    // The source makes its own watermarks, and the output must not inherit the input's timestamps.
    WatermarkStrategy<CsiRecord> untimed =
        WatermarkStrategy.<CsiRecord>noWatermarks()
            .withTimestampAssigner((record, time) -> TimestampAssigner.NO_TIMESTAMP);
    return flink
        .fromSource(new CsiSource(options), untimed, "CSI", TypeInformation.of(CsiRecord.class))
        .uid("csi-source");
  }
}
