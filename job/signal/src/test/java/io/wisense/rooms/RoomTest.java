package io.wisense.rooms;

import static io.wisense.testing.Records.NIGHT;
import static io.wisense.testing.Records.breathing;
import static io.wisense.testing.Records.result;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.facility.Assignment;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.schemas.facility.ReceiverShare;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoomTest {
  private static final Duration OFFLINE_AFTER = Duration.ofSeconds(10);
  private static final Assignment THREE = room(new BedReceivers("bed", List.of("a", "b", "c")));

  private final List<Respiration> results = new ArrayList<>();
  private final Room.Listener keep = (result, assignment, aheadS) -> results.add(result);
  private Room room = new Room(OFFLINE_AFTER);

  @Test
  void aBedWithOneReceiverGetsItsResultsAtOnceAndUnchanged() {
    Respiration own = breathing("a", NIGHT.plusMillis(300), 14);

    room.hear(own, room(new BedReceivers("bed", List.of("a"))), 0, keep);

    assertThat(results)
        .singleElement()
        .usingRecursiveComparison()
        .ignoringFields("device", "receivers")
        .isEqualTo(own);
  }

  @Test
  void twoThatAgreeOutvoteAThirdWhichThenHasNoShare() {
    second(0, breathing("a", NIGHT, 14), breathing("b", NIGHT, 28), breathing("c", NIGHT, 15));

    assertThat(results.get(0).getRateBpm()).isEqualTo(14.5);
    assertThat(results.get(0).getReceivers())
        .extracting(ReceiverShare::getShare)
        .containsExactly(0.5f, 0f, 0.5f);
  }

  @Test
  void aBedIsBlindOnlyIfAllItsReceiversAre() {
    Respiration a = result("a", NIGHT, State.POOR_SIGNAL);
    Respiration b = result("b", NIGHT, State.POOR_SIGNAL);
    second(0, a, b, breathing("c", NIGHT, 15));
    second(1, a, b, result("c", NIGHT, State.POOR_SIGNAL));

    assertThat(results)
        .extracting(Respiration::getState)
        .containsExactly(State.BREATHING, State.POOR_SIGNAL);
  }

  @Test
  void breathingBesideAProvenStillChestGivesNeitherARateNorAStop() {
    Respiration still = result("a", NIGHT, State.NO_RHYTHM);
    still.setChest("QUIET");
    still.setChestStillS(12.0);
    Respiration moving = breathing("b", NIGHT, 18);
    moving.setChest("BREATHING");

    second(0, still, moving, result("c", NIGHT, State.NO_RHYTHM));

    assertThat(results.get(0))
        .extracting(Respiration::getRateBpm, Respiration::getChestStillS, Respiration::getCause)
        .containsExactly(null, null, "NEIGHBOUR");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void neitherTheOrderOfArrivalNorClocksNorRestartsChangeAResult(long seed) throws IOException {
    Map<String, Integer> aheadS = Map.of("a", 0, "b", 3600, "c", -40);
    Map<String, Deque<Respiration>> queues = new TreeMap<>();
    for (int second = 0; second < 200; second++) {
      for (String receiver : List.of("a", "b", "c")) {
        Respiration own =
            breathing(
                receiver, NIGHT.plusSeconds(second), 14 + receiver.hashCode() % 3 * second / 50.0);
        room.hear(own, THREE, 0, keep);
        Respiration shifted = Respiration.newBuilder(own).build();
        shifted.setTime(own.getTime().plusSeconds(aheadS.get(receiver)));
        queues.computeIfAbsent(receiver, name -> new ArrayDeque<>()).add(shifted);
      }
    }
    List<Respiration> inStep = List.copyOf(results);
    results.clear();
    room = new Room(OFFLINE_AFTER);

    var random = new Random(seed);
    while (!queues.isEmpty()) {
      String receiver = List.copyOf(queues.keySet()).get(random.nextInt(queues.size()));
      for (int burst = random.nextInt(60); burst > 0 && !queues.get(receiver).isEmpty(); burst--) {
        room.hear(queues.get(receiver).remove(), THREE, aheadS.get(receiver), keep);
      }
      queues.values().removeIf(Deque::isEmpty);
      restart();
    }

    assertThat(results).hasSize(200).isEqualTo(inStep);
  }

  @Test
  void aDeadReceiverHoldsItsRoomBackOnlyUntilItIsOffline() {
    for (int second = 0; second < 15; second++) {
      second(second, breathing("a", NIGHT, 14), breathing("b", NIGHT, 14));
      if (second < 4) {
        second(second, breathing("c", NIGHT, 14));
      }
    }
    assertThat(results).hasSize(4);

    second(13, result("c", NIGHT, State.OFFLINE));

    assertThat(results).hasSize(15).allMatch(result -> Math.abs(result.getRateBpm() - 14) < 1e-9);
    assertThat(results.get(14).getReceivers().get(2).getState()).isEqualTo("OFFLINE");
  }

  @Test
  void aReceiverThatHasNeverSentIsGivenUpAfterOneWait() {
    second(0, breathing("a", NIGHT, 14), breathing("b", NIGHT, 14));
    room.startWaiting();
    room.stopWaiting(keep);
    second(1, breathing("a", NIGHT, 14), breathing("b", NIGHT, 14));

    assertThat(results).hasSize(2);
    assertThat(results.get(1).getReceivers().get(2).getState()).isEqualTo("NEVER_SEEN");
  }

  @Test
  void aBedIsOfflineOnceAndOnlyWhenAllItsReceiversAre() {
    second(0, breathing("a", NIGHT, 14), breathing("b", NIGHT, 14), breathing("c", NIGHT, 14));
    second(10, result("a", NIGHT, State.OFFLINE), result("b", NIGHT, State.OFFLINE));
    assertThat(results).hasSize(1);

    second(10, result("c", NIGHT, State.OFFLINE), result("c", NIGHT, State.OFFLINE));

    assertThat(results)
        .extracting(Respiration::getState)
        .containsExactly(State.BREATHING, State.OFFLINE);
  }

  @Test
  void aBedThatLosesItsLastReceiverWaitsForAnotherAndIsThenOffline() {
    Assignment before = room(new BedReceivers("bed", List.of("a")));
    room.hear(breathing("a", NIGHT, 14), before, 0, keep);
    room.part("a", false, keep);
    assertThat(results).hasSize(1);

    room.startWaiting();
    room.stopWaiting(keep);

    assertThat(results)
        .extracting(Respiration::getState)
        .containsExactly(State.BREATHING, State.OFFLINE);
    assertThat(room.isOver()).isTrue();
  }

  @Test
  void aBedThatComesToShowItsNeighboursWaveformLosesItsRateAndTheNeighbourKeepsTheirs()
      throws IOException {
    Assignment twins =
        room(new BedReceivers("left", List.of("a")), new BedReceivers("right", List.of("b")));
    for (int second = 0; second < 120; second++) {
      // The sleeper on the left stops after a minute, and their receiver sees the other 5 dB
      // weaker.
      room.hear(
          second < 60 ? wave("a", second, 12, -35) : wave("a", second, 19, -40), twins, 0, keep);
      room.hear(wave("b", second, 19, -35), twins, 0, keep);
      restart();
    }

    var byBed = results.stream().collect(Collectors.groupingBy(Respiration::getDevice));
    assertThat(byBed.get("left").subList(0, 60)).allMatch(result -> result.getRateBpm() == 12);
    assertThat(byBed.get("left").subList(75, 120))
        .allMatch(result -> result.getRateBpm() == null && result.getCause().equals("NEIGHBOUR"));
    assertThat(byBed.get("right")).hasSize(120).allMatch(result -> result.getRateBpm() == 19);
  }

  private static Respiration wave(String receiver, int second, double rateBpm, double depthDb) {
    Respiration result = breathing(receiver, NIGHT.plusSeconds(second), rateBpm);
    result.setChest("BREATHING");
    result.setDepthDb(depthDb);
    result.setWaveform(
        IntStream.range(0, 10)
            .mapToObj(k -> (float) Math.sin(2 * Math.PI * rateBpm / 60 * (second + k / 10.0)))
            .toList());
    return result;
  }

  private void second(int second, Respiration... own) {
    for (Respiration result : own) {
      room.hear(
          Respiration.newBuilder(result).setTime(NIGHT.plusSeconds(second)).build(),
          THREE,
          0,
          keep);
    }
  }

  private void restart() throws IOException {
    var bytes = new ByteArrayOutputStream();
    room.writeTo(new DataOutputStream(bytes));
    room = new Room(OFFLINE_AFTER);
    room.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
  }

  private static Assignment room(BedReceivers... beds) {
    return new Assignment("room", List.of(beds), false, null, null);
  }
}
