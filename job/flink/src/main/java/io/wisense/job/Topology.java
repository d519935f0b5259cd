package io.wisense.job;

import static org.apache.flink.streaming.api.datastream.DataStreamUtils.reinterpretAsKeyedStream;

import io.wisense.job.alerts.AlertInput;
import io.wisense.job.alerts.AlertStreams;
import io.wisense.job.alerts.SettingsSource;
import io.wisense.job.operators.CsiRecord;
import io.wisense.job.operators.DecodeOperator;
import io.wisense.job.operators.FramingOperator;
import io.wisense.job.operators.Rejects;
import io.wisense.job.operators.RoomInput;
import io.wisense.job.operators.RoomOperator;
import io.wisense.job.operators.SilenceOperator;
import io.wisense.job.operators.StageOperator;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import io.wisense.job.state.ChainedType;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.signal.Second;
import io.wisense.signal.chain.StageFactory;
import io.wisense.signal.chain.StageFlow;
import io.wisense.signal.framing.Frame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.jspecify.annotations.Nullable;

/**
 * The one topology, between any source and any sinks. After one shuffle by device, all stages run
 * in one chain; {@link StageFlow} lists them. Receivers that a facility has put into beds meet in
 * their rooms, and the alert rules run for each bed. The uids name state in savepoints and can
 * never change.
 *
 * <p>The environment must have been made with {@link FlinkSettings}.
 */
public final class Topology {
  private final JobOptions options;
  private final List<DataStream<Rejected>> rejects = new ArrayList<>();

  /** What comes out of the topology. */
  public record Outputs(
      DataStream<Respiration> results, DataStream<Alert> alerts, DataStream<Rejected> rejected) {
    /** What is for the next round, and not for the pager. */
    public DataStream<Advisory> advisories() {
      return new AlertStreams(alerts, rejected).advisories();
    }

    /** A summary for each device and minute. */
    public DataStream<MinuteSummary> minutes() {
      return new AlertStreams(alerts, rejected).minutes();
    }
  }

  private Topology(JobOptions options) {
    this.options = options;
  }

  /**
   * Adds the topology to the input's environment.
   *
   * @param kafka where alert settings and other builds' schemas are, or null to do without both
   */
  public static Outputs on(
      DataStream<CsiRecord> input, JobOptions options, @Nullable KafkaConnection kafka) {
    return new Topology(options).build(input, kafka);
  }

  private Outputs build(DataStream<CsiRecord> input, @Nullable KafkaConnection kafka) {
    SingleOutputStreamOperator<CsiBatch> decoded =
        input.keyBy(CsiRecord::device).process(new DecodeOperator(kafka), new ChainedType<>());
    var frames = new Operators<>(frames(named(decoded, "decoding", "decoding")));
    DataStream<Second<Respiration>> rates =
        ((Operators<Respiration>) StageFlow.throughAllStages(frames)).seconds;

    Duration offlineAfter = options.get(Options.OFFLINE_AFTER);
    SingleOutputStreamOperator<Respiration> results =
        byDevice(rates)
            .process(new SilenceOperator(offlineAfter), new AvroTypeInfo<>(Respiration.class))
            .uid("silence")
            .name("silence");
    DataStream<AlertInput> beds =
        results
            .getSideOutput(RoomInput.TAG)
            .union(decoded.getSideOutput(RoomInput.TAG))
            .keyBy(RoomInput::room)
            .process(new RoomOperator(offlineAfter, options.get(Options.FORGET_AFTER)))
            .uid("rooms")
            .name("rooms");
    AlertStreams alerts =
        AlertStreams.of(
            results
                .getSideOutput(SilenceOperator.FOR_ALERTS)
                .union(decoded.getSideOutput(DecodeOperator.UNHEARD), beds),
            kafka == null
                ? AlertStreams.noSettings(results)
                : SettingsSource.read(input.getExecutionEnvironment(), kafka),
            options.thresholds(),
            offlineAfter);
    return new Outputs(
        alerts.results(),
        alerts.alerts(),
        rejects.stream().reduce(alerts.rejectedSettings(), DataStream::union));
  }

  private DataStream<Second<Frame>> frames(DataStream<CsiBatch> batches) {
    var framing =
        new FramingOperator(
            options.get(Options.OFFLINE_AFTER),
            options.get(Options.FORGET_AFTER),
            options.get(Options.PROFILE));
    return named(
        reinterpretAsKeyedStream(batches, CsiBatch::getDevice, Types.STRING)
            .process(framing, new ChainedType<>()),
        "framing",
        "1 s frames");
  }

  /** Runs each stage as an operator of its own. */
  private final class Operators<T> implements StageFlow<T> {
    private final DataStream<Second<T>> seconds;

    Operators(DataStream<Second<T>> seconds) {
      this.seconds = seconds;
    }

    @Override
    public <O> StageFlow<O> then(String uid, String name, Maker<T, O> maker) {
      var operator =
          new StageOperator<T, O>(
              options.get(Options.PROFILE), profile -> maker.make(new StageFactory(profile)));
      return new Operators<>(
          named(byDevice(seconds).process(operator, new ChainedType<>()), uid, name));
    }
  }

  private <T> DataStream<T> named(SingleOutputStreamOperator<T> operator, String uid, String name) {
    rejects.add(operator.getSideOutput(Rejects.TAG));
    return operator.uid(uid).name(name);
  }

  /** Gives the next operator keyed state without another shuffle. */
  private static <T> KeyedStream<Second<T>, String> byDevice(DataStream<Second<T>> seconds) {
    return reinterpretAsKeyedStream(seconds, second -> second.stamp().device(), Types.STRING);
  }
}
