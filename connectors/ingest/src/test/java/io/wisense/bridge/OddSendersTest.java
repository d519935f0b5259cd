package io.wisense.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.formats.Firmware;
import io.wisense.formats.Reason;
import io.wisense.schemas.CsiBatch;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Routers with two antennas, consoles that change bytes, and records of several lines. */
class OddSendersTest {
  private final Room first = Room.usual();
  private final Room second = new Room(2, 25, 2);

  private static String named(long us, Room antenna) {
    return Firmware.espCsi(Firmware.SENDER, Firmware.radio(2, 0, 0, 0, us), antenna.next());
  }

  private static List<Object> packets(CsiBatch batch) {
    return List.of(
        batch.getOffsetsUs(), batch.getTransmitter(), batch.getValues(), batch.getRssiDbm());
  }

  private static Capture read(int seconds, LongFunction<String> record) {
    return Capture.of(Capture.lines(1, 1 + seconds, record));
  }

  @Test
  void ofARoutersTwoAntennasOneIsFollowedWithAdvice() {
    var random = new Random(1);

    Capture capture = read(20, us -> named(us, random.nextDouble() < 0.4 ? second : first));

    assertThat(capture.tally().count(Reason.OTHER_ANTENNA)).isBetween(350L, 440L);
    assertThat(capture.tally().warnings()).singleElement().asString().contains("antenna");
    assertThat(capture.transmitters()).containsExactly(Firmware.SENDER);
  }

  @Test
  void anAntennaThatChangesNowAndThenLosesNoPacketAndGetsAdvice() {
    Capture capture = read(50, us -> named(us, us / 10_000_000 % 2 == 0 ? first : second));

    assertThat(capture.tally().accepted()).isEqualTo(2500);
    assertThat(capture.tally().warnings()).singleElement().asString().contains("antenna");
  }

  @Test
  void linesThatTheConsoleHasShiftedAreRejectedWithTheCause() {
    Capture sound = read(4, us -> us + "," + Firmware.join(first.next(), ","));
    Capture shifted =
        read(
            4,
            us -> {
              IntStream values =
                  IntStream.of(second.next())
                      .flatMap(value -> value == 10 ? IntStream.of(13, 10) : IntStream.of(value));
              return us + "," + Firmware.join(values.limit(128).toArray(), ",");
            });

    assertThat(sound.tally().rejected()).isZero();
    var same = new Room(2, 25, 2);
    long withTen =
        Stream.generate(same::next)
            .limit(200)
            .filter(values -> IntStream.of(values).anyMatch(value -> value == 10))
            .count();
    // The first two pairs could be chance.
    assertThat(shifted.tally().rejected()).isBetween(withTen - 2, withTen);
    assertThat(shifted.tally().explain(Reason.SHIFTED_VALUES)).contains("console's line endings");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mac: 1A:00:00:00:00:00\nrssi: -57\ntimestamp: %d\ndata length: 128\ncsi raw data: [%s]",
        "New CSI Data:\nmac: 1A:00:00:00:00:00\nrssi: -57\nnoise floor: 160\nchannel: 11\ntimestamp: %d\nsig len: 44\nsecondary channel: 2\ndata length: 128\ncsi raw data:\n[%s]\n"
      })
  void fieldsOnLinesOfTheirOwnAreReadWithTheirValues(String form) {
    Capture capture = read(8, us -> form.formatted(us, Firmware.join(first.next(), ", ")));
    var same = Room.usual();

    assertThat(capture.batches())
        .map(OddSendersTest::packets)
        .isEqualTo(
            read(8, us -> named(us, same)).batches().stream()
                .map(OddSendersTest::packets)
                .toList());
  }

  @Test
  void aTimeOnALineOfItsOwnIsRead() {
    List<String> lines =
        Capture.lines(1, 9, us -> us / 1e6 + "\n" + Firmware.join(first.next(), "\t") + "\t");

    assertThat(Capture.of(lines).offsetsUs()).hasSize(400).startsWith(0L, 20_000L, 40_000L);
  }
}
