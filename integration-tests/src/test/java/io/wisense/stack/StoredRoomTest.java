package io.wisense.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.rooms.Room;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.facility.Assignment;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.schemas.facility.ReceiverShare;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.simulator.Viewpoint;
import io.wisense.testing.Fixtures;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Every version's saved room opens, and gives the seconds that it was holding for a receiver that
 * lagged.
 */
class StoredRoomTest {
  private static final String FILE = "room";
  private static final Duration OFFLINE_AFTER = Duration.ofSeconds(5);
  private static final Assignment ROOM =
      new Assignment(
          "room", List.of(new BedReceivers("bed", List.of("ahead", "behind"))), false, null, null);

  @Test
  void roomGoesOnWhereItWasSaved() throws Exception {
    List<Respiration> behind = results("behind", 1);
    if (Fixtures.renewing()) {
      var room = new Room(OFFLINE_AFTER);
      Stream.concat(results("ahead", 0).stream(), behind.stream().limit(30))
          .sorted(Comparator.comparing(Respiration::getTime))
          .forEach(result -> room.hear(result, ROOM, 0, (bed, assignment, aheadS) -> {}));
      try (var out =
          new DataOutputStream(
              Files.newOutputStream(StoredNight.FIXTURES.currentWithout(FILE).resolve(FILE)))) {
        out.writeByte(room.formatVersion());
        room.writeTo(out);
      }
    }
    List<Path> saved =
        StoredNight.versions().stream()
            .map(version -> version.resolve(FILE))
            .filter(Files::exists)
            .toList();
    assertThat(saved).isNotEmpty();
    for (Path file : saved) {
      var room = new Room(OFFLINE_AFTER);
      try (var in = new DataInputStream(Files.newInputStream(file))) {
        room.readFrom(in, in.readUnsignedByte());
        assertThat(in.read()).isEqualTo(-1);
      }
      List<Respiration> bed = new ArrayList<>();
      behind.stream()
          .skip(30)
          .forEach(
              result -> room.hear(result, ROOM, 0, (fused, assignment, aheadS) -> bed.add(fused)));

      assertThat(bed)
          .hasSize(10)
          .allSatisfy(
              result -> {
                assertThat(result.getRateBpm()).isCloseTo(15, within(1.0));
                assertThat(result.getReceivers())
                    .map(ReceiverShare::getState)
                    .containsExactly("BREATHING", "BREATHING");
              });
    }
  }

  private static List<Respiration> results(String receiver, int place)
      throws UnusableBatchException {
    return Input.undisturbed(
        Input.live(receiver, Input.breathing(15).seenFrom(new Viewpoint(place, 0)), 40));
  }
}
