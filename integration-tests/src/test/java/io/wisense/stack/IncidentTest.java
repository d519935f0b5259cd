package io.wisense.stack;

import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.CommandRun;
import io.wisense.RunningHistory;
import io.wisense.evidence.AlertEvidence;
import io.wisense.evidence.Explanation;
import io.wisense.history.HistoryReader;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.facility.Assignment;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.signal.chain.BatchReducer;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Viewpoint;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** From an alert of the real job to its evidence, its incident and a facility's own suite. */
@ExtendWith(SharedStack.Resolver.class)
class IncidentTest {
  private static final Scene STOP =
      Scene.of(5, 10, Episode.breathing(16, 60), Episode.of(Activity.PAUSE, 200))
          .withLink(50, false);
  private static final List<String> RECEIVERS = List.of("a", "b");

  @TempDir private Path folder;

  @Test
  void incidentRaisesTheSameAlertAndShowsWhatAnotherSettingWouldHave(SharedStack stack)
      throws Exception {
    Instant origin = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(200);
    try (var site = stack.site("incidents", Map.of("device.offline-after", "10min"));
        var job = stack.start(site)) {
      site.succeed("admit", "bed", "Marker", "--from=" + origin);
      var room =
          new Assignment("room", List.of(new BedReceivers("bed", RECEIVERS)), false, null, null);
      for (String receiver : RECEIVERS) {
        List<CsiBatch> batches =
            Input.live(
                receiver,
                STOP.seenFrom(new Viewpoint(RECEIVERS.indexOf(receiver), 6)),
                origin,
                200);
        batches.replaceAll(receiver.equals("a") ? UnaryOperator.identity() : new BatchReducer());
        batches.forEach(batch -> batch.setAssignment(room));
        site.send(batches);
      }
      Alert stop = patiently().until(site::alerts, all -> !all.isEmpty()).get(0);
      site.awaitResults(200);
      site.succeed("acknowledge", "--alert", stop.getId(), "--verdict=false");
      Path file = Files.createDirectory(folder.resolve("incidents")).resolve("stop");

      assertThat(site.succeed("incident", stop.getId(), "-o", file.toString()).err())
          .contains("from a, b.", "raises the same alert from it.");

      assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).doesNotContain("Marker");
      assertThat(CommandRun.of("analyze", "--alerts", "--format=jsonl", file.toString()).out())
          .isEqualTo(site.succeed("watch", "--alerts", "--no-follow", "--format=jsonl").out());
      assertThat(evaluate(file.getParent()).out())
          .contains("\"verdict\":\"FALSE\",\"raised\":true,\"later_s\":0");
      assertThat(evaluate(file.getParent(), "--set=alert.chest-still-s=30").out())
          .contains("\"later_s\":20");
      assertThat(
              site.succeed(
                      "watch",
                      "--from=" + origin.plusSeconds(50),
                      "--to=" + origin.plusSeconds(60),
                      "--format=jsonl")
                  .out())
          .hasLineCount(10);
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
      assertThat(evaluate(file.getParent()).err()).contains("stop is damaged or cut short");

      dropSignal(site);
      assertThat(site.run("incident", stop.getId(), "-o", folder.resolve("late").toString()).err())
          .contains("Kafka no longer has the signal of bed");
      assertThat(folder.toFile().list()).containsOnly("incidents", "report.html");
    }
  }

  @Test
  void newResidentsStopIsRaisedThoughTheLastHadItMutedAndKeepsItsEvidence(SharedStack stack)
      throws Exception {
    String db = folder.resolve("history.db").toString();
    try (var site = stack.site("next-resident", Map.of("device.offline-after", "10min"));
        var job = stack.start(site);
        var history = new RunningHistory(site.kafka(), db)) {
      site.succeed("admit", "bed", "First");
      site.succeed(
          "thresholds",
          "set",
          "bed",
          "--mute=BREATHING_STOPPED",
          "--from=" + OffsetDateTime.now().minusHours(1));
      site.succeed("discharge", "bed");
      site.succeed("admit", "bed", "Second");
      job.flush();
      Instant origin = Instant.now();
      site.send(Input.live("bed", STOP, origin, 130));

      assertThat(patiently().until(site::alerts, all -> !all.isEmpty()))
          .extracting(Alert::getType)
          .containsExactly(AlertType.BREATHING_STOPPED);
      AlertEvidence kept =
          patiently()
              .until(
                  () ->
                      new HistoryReader(history.database)
                          .evidence(List.of(site.alerts().get(0).getId())),
                  all -> !all.isEmpty())
              .values()
              .iterator()
              .next();
      assertThat(kept.seconds().get(kept.seconds().size() - 1).time())
          .isEqualTo(kept.raised().plusSeconds(30));
      assertThat(
              Explanation.of(
                  "BREATHING_STOPPED",
                  kept,
                  time -> "" + Duration.between(origin, time).toSeconds()))
          .matches(
              "The last breath was seen at (5[6-9]|6[0-2])\\. Then the chest was still for 1\\d s\\.");
    }
  }

  private CommandRun evaluate(Path incidents, String... more) {
    return CommandRun.of(
        Stream.concat(
                Stream.of(
                    "evaluate",
                    incidents.toString(),
                    "--format=jsonl",
                    "--report=" + folder.resolve("report.html")),
                Stream.of(more))
            .toArray(String[]::new));
  }

  private static void dropSignal(Site site) throws Exception {
    try (var admin = site.kafka().admin()) {
      admin
          .deleteRecords(
              Stream.of(0, 1)
                  .collect(
                      Collectors.toMap(
                          partition -> new TopicPartition(site.kafka().topics().csi(), partition),
                          all -> RecordsToDelete.beforeOffset(-1))))
          .all()
          .get();
    }
  }
}
