package io.wisense.stack;

import static io.wisense.simulator.Episode.breathing;
import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.CommandRun;
import io.wisense.schemas.Alert;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What staff say by command reaches the tracker in a running job. */
@ExtendWith(SharedStack.Resolver.class)
class CareTest {
  private static final Episode EMPTY = Episode.of(Activity.EMPTY, 600);

  private final Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(300);

  @Test
  void anAdmittedPersonWhoIsNeverFoundIsReportedUntilStaffSayThatTheBedIsEmpty(SharedStack stack)
      throws Exception {
    try (var site = stack.site("never-found", Map.of())) {
      succeed(site, "admit", "bed", "Resident", "--from=" + start);
      try (var job = stack.start(site)) {
        var batches = live("bed", 600, EMPTY).iterator();
        patiently()
            .pollInterval(Duration.ofMillis(200))
            .until(
                () -> {
                  site.send(Stream.generate(batches::next).limit(5).toList());
                  return !urgent(site).isEmpty();
                });

        assertThat(succeed(site, "acknowledge", "bed", "--bed-empty").out())
            .contains("BREATHING_NOT_SEEN");

        // The board's time has to reach the moment at which staff said so.
        Instant said = Instant.now().plusSeconds(2);
        site.send(
            Stream.generate(batches::next)
                .takeWhile(batch -> start.plusSeconds(batch.getSequence()).isBefore(said))
                .toList());

        assertThat(patiently().until(() -> urgent(site), alerts -> alerts.size() > 1))
            .extracting(Alert::getCause, Alert::getReason)
            .containsExactly(
                tuple("BREATHING_NOT_SEEN", null), tuple("BREATHING_NOT_SEEN", "BED_EMPTY"));
      }
    }
  }

  @Test
  void eachBedsOwnSettingsSayWhatFollowsAnExit(SharedStack stack) throws Exception {
    try (var site = stack.site("exits", Map.of());
        var job = stack.start(site)) {
      String from = "--from=" + start;
      succeed(site, "thresholds", "set", "--stays-in-bed", "frail", from);
      succeed(site, "thresholds", "set", "wanderer", "--not-back=90", from);
      site.send(site.kafka().topics().settings(), "other", new byte[1]);
      patiently().until(site::rejected, rejected -> !rejected.isEmpty());

      for (String bed : List.of("frail", "wanderer", "free")) {
        site.send(live(bed, 150, breathing(14, 40), Episode.of(Activity.WALKING, 10), EMPTY));
      }
      site.awaitResults(450);
      job.flush();

      assertThat(urgent(site))
          .extracting(Alert::getDevice, Alert::getCause)
          .containsExactlyInAnyOrder(
              tuple("frail", "BREATHING_NOT_SEEN"), tuple("wanderer", "NOT_BACK"));
    }
  }

  @Test
  void aStopWhileTheBoardIsSilentForLongerThanItsStagesLastIsTold(SharedStack stack)
      throws Exception {
    var options = Map.of("device.offline-after", "3s", "device.forget-after", "5s");
    List<CsiBatch> batches = live("bed", 160, breathing(14, 50), Episode.of(Activity.PAUSE, 600));
    try (var site = stack.site("forgotten", options);
        var job = stack.start(site)) {
      site.send(batches.subList(0, 40));
      Instant offline =
          patiently().until(site::alerts, alerts -> !alerts.isEmpty()).get(0).getTime();
      Instant forgotten = Instant.now().plusSeconds(5);
      patiently().until(() -> Instant.now().isAfter(forgotten));

      site.send(batches.subList(100, 160));

      assertThat(patiently().until(() -> urgent(site), alerts -> !alerts.isEmpty()))
          .singleElement()
          .matches(alert -> "BREATHING_NOT_SEEN".equals(alert.getCause()))
          .matches(alert -> alert.getTime().isAfter(offline));
    }
  }

  @Test
  void learningRefusesARoomThatHasARateUnlessItIsForced(SharedStack stack) throws Exception {
    try (var site = stack.site("learning", Map.of());
        var job = stack.start(site)) {
      var batches = live("bed", 2000, breathing(14, 2000)).iterator();
      site.send(Stream.generate(batches::next).limit(40).toList());
      site.awaitResults(40);

      CommandRun refused = whileSending(site, batches, "learn", "bed");
      assertThat(refused.status()).isEqualTo(1);
      assertThat(refused.err()).contains("has a breathing rate now", "--force");
      assertThat(site.results()).map(Respiration::getChest).doesNotContain("NONE");

      assertThat(whileSending(site, batches, "learn", "bed", "--force").err()).contains("Learning");
      assertThat(site.results()).map(Respiration::getChest).contains("NONE");
    }
  }

  private List<CsiBatch> live(String device, int seconds, Episode... episodes) {
    return Input.live(device, Scene.of(21, 10, episodes).withLink(50, false), start, seconds);
  }

  private static List<Alert> urgent(Site site) throws IOException {
    return site.alerts().stream().filter(alert -> alert.getPriority() != Priority.LOW).toList();
  }

  private static CommandRun whileSending(Site site, Iterator<CsiBatch> batches, String... command) {
    var running = CompletableFuture.supplyAsync(() -> run(site, command));
    patiently()
        .until(
            () -> {
              site.send(List.of(batches.next()));
              return running.isDone();
            });
    return running.join();
  }

  private static CommandRun succeed(Site site, String... command) {
    CommandRun run = run(site, command);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private static CommandRun run(Site site, String... command) {
    var all = new ArrayList<>(List.of(command));
    all.add("--kafka=" + site.kafka().servers());
    all.add("--topic-prefix=" + site.kafka().topics().prefix());
    return CommandRun.of(all.toArray(String[]::new));
  }
}
