package io.wisense.output;

import static io.wisense.testing.Records.breathing;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.alerts.Thresholds;
import io.wisense.job.alerts.AlertInput;
import io.wisense.job.alerts.AlertStreams;
import io.wisense.job.alerts.SettingsSource;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;

class LiveThresholdsTest extends BrokerFixture {
  private static final Map<String, String> FLINK =
      Map.of(
          "pipeline.generic-types", "false",
          "rest.bind-address", "127.0.0.1",
          "rest.address", "127.0.0.1",
          "jobmanager.bind-host", "127.0.0.1",
          "taskmanager.bind-host", "127.0.0.1",
          "taskmanager.host", "127.0.0.1");

  @Test
  void commandChangesTheRulesOfARunningJob() throws Exception {
    var flink = StreamExecutionEnvironment.createLocalEnvironment(1, Configuration.fromMap(FLINK));
    long startMs = System.currentTimeMillis();
    var results = flink.fromSequence(0, 1_000_000).map(second -> twentyBpm(startMs, second));
    var settings = SettingsSource.read(flink, job.kafka);
    var stage = AlertStreams.of(results, settings, Thresholds.DEFAULTS, Duration.ofSeconds(8));

    try (var alerts = stage.alerts().executeAndCollect()) {
      job.send(job.kafka.topics().settings(), "a", new byte[] {1, 2, 3});
      job.succeed("thresholds", "set", "a", "--rate-high", "18");
      Alert raised = alerts.next();
      job.succeed("thresholds", "reset", "a");
      Alert cleared = alerts.next();

      assertThat(raised.getType()).isEqualTo(AlertType.RATE_HIGH);
      assertThat(cleared.getStatus()).isEqualTo(AlertStatus.CLEARED);
      assertThat(cleared.getId()).isEqualTo(raised.getId());
    }
  }

  /** Fifty seconds of results a second. */
  private static AlertInput twentyBpm(long startMs, long second) throws InterruptedException {
    Thread.sleep(20);
    return AlertInput.of(breathing("a", Instant.ofEpochMilli(startMs).plusSeconds(second), 20));
  }
}
