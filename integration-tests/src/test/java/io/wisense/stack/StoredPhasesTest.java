package io.wisense.stack;

import static io.wisense.simulator.Activity.EMPTY;
import static io.wisense.simulator.Activity.PAUSE;
import static io.wisense.simulator.Activity.TURNING;
import static io.wisense.simulator.Activity.WALKING;
import static io.wisense.simulator.Episode.breathing;
import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.SharedBroker;
import io.wisense.embedded.EmbeddedKafka;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Script;
import io.wisense.simulator.paths.Machine;
import io.wisense.simulator.paths.Roommate;
import io.wisense.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A savepoint of six beds, each in another phase, opens and goes on with each of them. */
@ExtendWith(SharedStack.Resolver.class)
class StoredPhasesTest {
  private static final String FOLDER = "phases";
  private static final int SAVED_AT_S = 150;
  private static final int END_S = 260;

  /** The stopped and the lost person breathe again at this time. The two with company stop. */
  private static final int CHANGE_AT_S = 190;

  private static final Map<String, Scene> BEDS =
      new TreeMap<>(
          Map.of(
              "stopped", bed(1, breathing(14, 120), Episode.of(PAUSE, 70), breathing(14, 600)),
              "lost",
                  bed(
                      2,
                      breathing(14, 70),
                      Episode.of(TURNING, 4),
                      Episode.of(PAUSE, 116),
                      breathing(14, 600)),
              "leaving",
                  bed(3, breathing(14, 125), Episode.of(WALKING, 10), Episode.of(EMPTY, 600)),
              "nobody", bed(4, breathing(14, 60), Episode.of(WALKING, 10), Episode.of(EMPTY, 600)),
              "fan",
                  bed(15, breathing(14, CHANGE_AT_S), Episode.of(PAUSE, 600))
                      .with(new Machine(Machine.Kind.FAN, 0)),
              "roommate",
                  bed(6, breathing(14, CHANGE_AT_S), Episode.of(PAUSE, 600))
                      .with(
                          new Roommate(Script.of(breathing(20, 60)).irregularChest(6, 600), -5))));

  @BeforeAll
  static void renewIfAsked(SharedStack stack, @TempDir Path scratch) throws IOException {
    if (!Fixtures.renewing()) {
      return;
    }
    Path version = StoredNight.FIXTURES.currentWithout(FOLDER);
    Path stored = Files.createDirectories(version.resolve(FOLDER).resolve("savepoint"));
    try (var broker = EmbeddedKafka.startIn(scratch.resolve("kafka"));
        var site = site(broker.servers(), version);
        var job = stack.start(site)) {
      site.send(input(SAVED_AT_S));
      site.awaitResults(BEDS.size() * SAVED_AT_S);
      List<Alert> open = patiently().until(site::alerts, alerts -> alerts.size() == 2);
      Files.write(
          stored.resolveSibling("open-alerts"), open.stream().map(Alert::getId).sorted().toList());
      try (var files = Files.list(job.stopWithSavepoint(scratch))) {
        for (Path file : files.toList()) {
          Files.copy(file, stored.resolve(file.getFileName()));
        }
      }
    }
  }

  static List<Path> versions() throws IOException {
    return StoredNight.versions().stream()
        .filter(version -> Files.exists(version.resolve(FOLDER)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("versions")
  void eachBedGoesOnFromItsPhase(Path version, SharedStack stack) throws Exception {
    try (var site = site(SharedBroker.servers(), version)) {
      site.send(input(END_S));
      try (var job = stack.restore(site, version.resolve(FOLDER).resolve("savepoint"))) {
        List<Respiration> results = site.awaitResults(BEDS.size() * (END_S - SAVED_AT_S));
        job.flush();

        assertResultsGoOn(results);
        assertAlertsGoOn(
            site.alerts(), Files.readAllLines(version.resolve(FOLDER).resolve("open-alerts")));
        assertThat(site.rejected()).isEmpty();
      }
    }
  }

  private static void assertResultsGoOn(List<Respiration> results) {
    assertThat(first(results, "stopped").getChestStillS()).isGreaterThan(25);
    assertThat(first(results, "lost").getCause()).isEqualTo("BREATHING_NOT_SEEN");
    assertThat(of(results, "nobody")).map(Respiration::getOccupancy).containsOnly("ABSENT");
    assertThat(of(results, "leaving")).map(Respiration::getOccupancy).endsWith("ABSENT");
    assertThat(first(results, "fan").getRateBpm()).isCloseTo(14, within(1.0));
    assertThat(first(results, "roommate").getRateBpm()).isCloseTo(14, within(1.0));
    assertThat(first(results, "roommate").getSecondRateBpm()).isCloseTo(20, within(4.0));
  }

  private static void assertAlertsGoOn(List<Alert> alerts, List<String> openIds) {
    assertThat(openIds)
        .hasSize(2)
        .allSatisfy(
            id ->
                assertThat(alerts)
                    .filteredOn(alert -> alert.getId().equals(id))
                    .singleElement()
                    // Once the fixture is 30 days old, the restored job rightly gives them up.
                    .matches(alert -> "EXPIRED".equals(alert.getReason()) || recovers(alert)));
    assertThat(alerts).map(Alert::getDevice).doesNotContain("nobody", "leaving");
    assertThat(alerts)
        .filteredOn(alert -> alert.getStatus() == AlertStatus.RAISED && followsChange(alert))
        .filteredOn(alert -> alert.getPriority() == Priority.HIGH)
        .map(Alert::getDevice)
        .containsExactlyInAnyOrder("fan", "roommate");
  }

  private static boolean recovers(Alert alert) {
    return "RECOVERED".equals(alert.getReason()) && followsChange(alert);
  }

  private static boolean followsChange(Alert alert) {
    return alert.getTime().isAfter(Input.ORIGIN.plusSeconds(CHANGE_AT_S));
  }

  private static List<Respiration> of(List<Respiration> results, String device) {
    return results.stream().filter(result -> result.getDevice().equals(device)).toList();
  }

  private static Respiration first(List<Respiration> results, String device) {
    return of(results, device).get(0);
  }

  private static Scene bed(long seed, Episode... episodes) {
    return Scene.of(seed, 5, episodes).withLink(50, true);
  }

  private static List<CsiBatch> input(int seconds) {
    return Input.together(
        BEDS.entrySet().stream()
            .map(bed -> Input.live(bed.getKey(), bed.getValue(), seconds))
            .toList());
  }

  private static Site site(String servers, Path version) throws IOException {
    return new Site(
        "phases-" + version.getFileName(),
        Map.of("kafka.bootstrap.servers", servers),
        StoredNight.OPTIONS);
  }
}
