package io.wisense.job.alerts;

import io.wisense.Internal;
import io.wisense.alerts.Thresholds;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.care.MinuteSummary;
import java.time.Duration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;

/** The alert stage of the topology, and what comes out of it. */
public record AlertStreams(DataStream<Alert> alerts, DataStream<Rejected> rejectedSettings) {
  private static final OutputTag<SettingsRecord> NEVER_WRITTEN = new OutputTag<>("no-settings") {};

  /** {@code offlineAfter} is the silence after which the job reports OFFLINE. */
  public static AlertStreams of(
      DataStream<AlertInput> results,
      DataStream<SettingsRecord> settings,
      Thresholds defaults,
      Duration offlineAfter) {
    var alerts =
        results
            .keyBy(AlertInput::device)
            .connect(settings.keyBy(SettingsRecord::device))
            .process(new AlertOperator(defaults, offlineAfter))
            .uid("alerts")
            .name("alert rules");
    return new AlertStreams(alerts, alerts.getSideOutput(AlertOperator.REJECTED));
  }

  /** The results, with what the tracker has made of each. */
  @Internal
  public DataStream<Respiration> results() {
    return ((SingleOutputStreamOperator<Alert>) alerts).getSideOutput(AlertOperator.RESULTS);
  }

  /** The advisories, which come out of the same operator as the alerts. */
  public DataStream<Advisory> advisories() {
    return ((SingleOutputStreamOperator<Alert>) alerts).getSideOutput(AlertOperator.ADVISORIES);
  }

  /** So do the summaries of each minute. */
  public DataStream<MinuteSummary> minutes() {
    return ((SingleOutputStreamOperator<Alert>) alerts).getSideOutput(MinuteStore.SUMMARIES);
  }

  /** An empty stream that ends when {@code results} does, for a job without a settings topic. */
  public static DataStream<SettingsRecord> noSettings(SingleOutputStreamOperator<?> results) {
    return results.getSideOutput(NEVER_WRITTEN);
  }
}
