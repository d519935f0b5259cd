package io.wisense.output;

import static io.wisense.schemas.AlertStatus.CLEARED;
import static io.wisense.schemas.AlertStatus.RAISED;
import static io.wisense.schemas.AlertType.RATE_HIGH;
import static io.wisense.testing.Records.NIGHT;
import static io.wisense.testing.Records.alert;
import static io.wisense.testing.Records.breathing;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.CommandRun;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.JsonCodec;
import io.wisense.schemas.Respiration;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class WatchAndThresholdsTest extends BrokerFixture {
  private final JsonCodec<Respiration> json = new JsonCodec<>(Respiration.class);

  @Test
  void watchReadsBothFormatsOnceAndReportsWhatItSkips() {
    String topic = job.kafka.topics().respiration();
    try (var aborting = job.kafka.producer(Map.of("transactional.id", "aborting"))) {
      aborting.initTransactions();
      aborting.beginTransaction();
      aborting.send(new ProducerRecord<>(topic, "a", json.encode(breathing("a", NIGHT, 99))));
      aborting.flush();
      aborting.abortTransaction();
    }
    job.send(breathing("a", NIGHT, 14));
    job.send(breathing("a", NIGHT, 14));
    job.send(breathing("other", NIGHT, 20));
    job.send(topic, "a", "rubbish".getBytes(UTF_8));
    job.send(topic, "a", null);
    job.send(topic, "a", json.encode(breathing("a", NIGHT.plusSeconds(1), 15)));

    CommandRun run = job.run("watch", "--no-follow", "--device", "a", "--format", "csv");

    assertThat(run.status()).isZero();
    assertThat(run.out().lines().map(line -> line.split(",", -1)[4]))
        .containsExactly("rate_bpm", "14.0", "15.0");
    assertThat(run.err()).contains("not JSON", "Skipped 2 unreadable records");
  }

  @Test
  void watchPrintsEachAlertOnce() {
    for (int replay = 0; replay < 2; replay++) {
      job.send(alert("a", NIGHT, RATE_HIGH, RAISED));
      job.send(alert("a", NIGHT, RATE_HIGH, CLEARED));
    }

    assertThat(job.run("watch", "--alerts", "--no-follow", "--format", "jsonl").out().lines())
        .hasSize(2)
        .first()
        .asString()
        .startsWith(
            """
            {"id":"a-RATE_HIGH","device":"a","time":"2026-12-21T03:00:00Z","type":"RATE_HIGH",\
            "status":"RAISED","priority":"MEDIUM\"""");
  }

  @Test
  void missingTopicIsNamedAndNotCreated() {
    for (int attempt = 0; attempt < 2; attempt++) {
      var run = CommandRun.of("watch", "--kafka", job.kafka.servers(), "--topic-prefix", "typo");

      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("has no topic typo.respiration").hasLineCount(1);
    }
  }

  @Test
  void thresholdsAreMergedShownAndReset() {
    job.succeed("thresholds", "set", "a", "b", "--rate-high", "30", "--mute", "rate_low");
    job.succeed(
        "thresholds", "set", "a", "--chest-still", "20", "--from", "2026-12-21T04:00:00+01:00");
    job.succeed("thresholds", "reset", "b");

    assertThat(job.run("thresholds", "show", "--format", "jsonl").out())
        .isEqualTo(
            """
            {"device":"a","valid_from":"2026-12-21T03:00:00Z","rate_high_bpm":30,\
            "rate_low_bpm":null,"rate_hold_s":null,"chest_still_s":20,"signal_poor_hold_s":null,\
            "muted":["RATE_LOW"],"group_pauses":null,"retired":null,"muted_until":null,\
            "not_back_s":null,"not_back_hours":null,"stays_in_bed":null,"emptied_at":null}
            """);
  }

  @Test
  void unknownNameIsWarnedOfAndOnlyAnOfflineDeviceCanBeRetired() {
    job.send(breathing("live", NIGHT, 14));
    job.send(alert("gone", NIGHT, AlertType.DEVICE_OFFLINE, RAISED));

    CommandRun set = job.run("thresholds", "set", "live", "gone", "typo", "--chest-still", "20");

    assertThat(set.status()).isZero();
    assertThat(set.err()).hasLineCount(1).contains("unknown device 'typo'");
    assertThat(job.run("retire", "gone", "live").err()).contains("live has no open");
    assertThat(job.run("retire", "other").err()).contains("no device is named 'other'");
    assertThat(job.run("thresholds", "show", "--format=jsonl").out()).doesNotContain("true");
    job.succeed("retire", "gone");
    assertThat(job.run("thresholds", "show", "gone", "--format=jsonl").out())
        .contains("\"retired\":true");
  }

  @Test
  void senselessThresholdsAreWrongUsageAndWriteNothing() {
    CommandRun run = job.run("thresholds", "set", "a", "--rate-low", "24");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("above rate_low_bpm (24)");
    assertThat(job.run("thresholds", "set", "a").status()).isEqualTo(2);
    assertThat(job.run("thresholds", "show").out()).isEmpty();
  }
}
