package io.wisense.stack;

import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.CommandRun;
import io.wisense.alerts.AlertRules;
import io.wisense.alerts.AlertState;
import io.wisense.alerts.Thresholds;
import io.wisense.rooms.Room;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.facility.Assignment;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Viewpoint;
import io.wisense.staff.BedClaims;
import io.wisense.staff.BedRegister;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Beds with several receivers, between the topics of a real broker. */
@ExtendWith(SharedStack.Resolver.class)
class BedsTest {
  private static final List<String> RECEIVERS = List.of("a", "b", "c");
  private static final Assignment ROOM =
      new Assignment("room", List.of(new BedReceivers("bed", RECEIVERS)), false, null, null);
  private static final Scene STOP =
      Scene.of(5, 10, Episode.breathing(16, 45), Episode.of(Activity.PAUSE, 60))
          .withLink(50, false);

  @Test
  void aBacklogInAnyOrderAndARestartAtAnotherParallelismGiveTheSameResultsAndOneAlert(
      SharedStack stack, @TempDir Path folder) throws Exception {
    List<List<CsiBatch>> boards = IntStream.range(0, 3).mapToObj(BedsTest::board).toList();
    List<Respiration> expected = new ArrayList<>();
    var room = new Room(Duration.ofSeconds(10));
    var rules = new AlertRules("bed", Duration.ofSeconds(10), AlertState.INITIAL);
    for (Respiration own : Input.undisturbed(Input.together(boards))) {
      room.hear(own, ROOM, 0, (result, assignment, aheadS) -> expected.add(result));
    }
    for (Respiration result : expected) {
      rules.accept(result, Thresholds.DEFAULTS);
      rules.describe(result);
    }

    try (var site = stack.site("beds", Map.of("device.offline-after", "10min"))) {
      Path savepoint;
      try (var job = stack.start(site)) {
        site.send(boards.get(2));
        site.send(boards.get(0).subList(0, 50));
        site.send(boards.get(1).subList(0, 30));
        site.awaitResults(30);
        savepoint = job.stopWithSavepoint(folder);
      }
      site.send(boards.get(1).subList(30, 70));
      site.send(boards.get(0).subList(50, 70));
      site.settings().put("parallelism", "3");
      try (var job = stack.restore(site, savepoint)) {
        assertThat(site.awaitResults(70)).isEqualTo(expected);
        assertThat(patiently().until(site::alerts, all -> !all.isEmpty()))
            .extracting(Alert::getDevice, Alert::getType)
            .containsExactly(tuple("bed", AlertType.BREATHING_STOPPED));
      }
    }
  }

  @Test
  void aBedGoesOnWithoutAReceiverThatNeverSentAndEachSilentOneIsNamed(SharedStack stack)
      throws Exception {
    try (var site = stack.site("beds-silent", Map.of("device.offline-after", "3s"));
        var job = stack.start(site)) {
      site.send(Input.together(List.of(board(0).subList(0, 5), board(1).subList(0, 5))));

      assertThat(site.awaitResults(5)).extracting(Respiration::getDevice).containsOnly("bed");
      assertThat(patiently().until(site::alerts, all -> all.size() >= 3))
          .extracting(Alert::getDevice, Alert::getBed, Alert::getCause)
          .containsExactlyInAnyOrder(
              tuple("a", "bed", null), tuple("b", "bed", null), tuple("c", "bed", "NEVER_SEEN"));
    }
  }

  @Test
  void twoFilesThatClaimOneBedAreBothToldAndOneThatIsNoLongerInUseIsNoRival(SharedStack stack)
      throws Exception {
    List<String> warnings = new ArrayList<>();
    try (var site = stack.site("claims", Map.of());
        var east = new BedClaims(site.kafka(), line -> warnings.add("east: " + line));
        var west = new BedClaims(site.kafka(), line -> warnings.add("west: " + line))) {
      keep(east, "east.yaml");
      keep(west, "west.yaml");
      keep(west, "west.yaml");
      assertThat(warnings).isEmpty();

      patiently()
          .until(() -> keep(east, "east.yaml") && keep(west, "west.yaml") && warnings.size() >= 2);
      assertThat(warnings)
          .hasSize(2)
          .anyMatch(line -> line.matches("east: TWO FILES.*west.yaml.*"))
          .anyMatch(line -> line.matches("west: TWO FILES.*east.yaml.*"));

      west.keep("west.yaml", List.of());
      patiently()
          .until(
              () ->
                  keep(east, "east.yaml")
                      && BedRegister.read(site.kafka(), line -> {})
                          .beds()
                          .equals(claimOf("east.yaml")));
    }
  }

  @Test
  void simulateWritesABedAndItsNeighbourAndAnalyzeTellsTheStopOfTheRightOne(@TempDir Path folder) {
    String link = " --packet-rate=50 --bnr=8 --receivers=2 --neighbour=breathing@19:100 -o ";
    CommandRun.of(
        ("simulate --scene=breathing@12:50,pause:80" + link + folder.resolve("x.csv")).split(" "));
    var analyze =
        new ArrayList<>(List.of("analyze", "--alerts", "--format=csv", "--room=twin=left,right"));
    analyze.addAll(List.of("--bed=left=x-1,x-2", "--bed=right=x-neighbour-1,x-neighbour-2"));
    Stream.of("x-1", "x-2", "x-neighbour-1", "x-neighbour-2")
        .forEach(name -> analyze.add(folder.resolve(name + ".csv").toString()));

    CommandRun run = CommandRun.of(analyze.toArray(String[]::new));

    assertThat(run.out().lines().skip(1))
        .as(run.err())
        .singleElement()
        .asString()
        .contains(",left,", "RAISED,MEDIUM", "BREATHING_NOT_SEEN");
  }

  private static boolean keep(BedClaims claims, String file) throws Exception {
    claims.keep(file, claimOf(file));
    return true;
  }

  private static List<Bed> claimOf(String file) {
    return List.of(Bed.newBuilder().setDevice("bed").setWard("").setDescribedBy(file).build());
  }

  private static List<CsiBatch> board(int receiver) {
    List<CsiBatch> batches =
        Input.live(
            RECEIVERS.get(receiver),
            STOP.seenFrom(new Viewpoint(receiver, 10)),
            Input.ORIGIN.plusMillis(300L * receiver),
            70);
    batches.forEach(batch -> batch.setAssignment(ROOM));
    return batches;
  }
}
