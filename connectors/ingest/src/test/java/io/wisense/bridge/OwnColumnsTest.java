package io.wisense.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.wisense.formats.Firmware;
import io.wisense.formats.columns.ColumnHints;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import io.wisense.testing.FreePorts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Lines in a script's own columns give the batches that the same packets give as RuView frames. */
class OwnColumnsTest {
  private static final int PACKETS = 300;
  private static final Instant START = Instant.parse("2026-01-05T23:59:58Z");

  @TempDir private Path folder;

  /** Fills in a line for each packet of {@link Room#usual}, 20 ms apart. */
  static List<String> lines(String form) {
    var room = Room.usual();
    return IntStream.range(0, PACKETS)
        .mapToObj(i -> line(form, i, room.next()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static String line(String form, int index, int[] values) {
    Instant time = START.plusMillis(20L * index);
    LocalDateTime local = LocalDateTime.ofInstant(time, ZoneId.systemDefault());
    String seconds = String.format(Locale.ROOT, "%.3f", index * 0.02);
    return form.replace("<n>", "" + index)
        .replace("<ms>", "" + (5_000 + 20 * index))
        .replace("<us>", "" + (5_000_000 + 20_000 * index))
        .replace("<wrapping>", "" + (Integer.MAX_VALUE - 1_000_000 + 20_000 * index))
        .replace("<s>", seconds)
        .replace("<s,>", seconds.replace('.', ','))
        .replace("<epoch>", "" + time.toEpochMilli())
        .replace("<late>", "" + (time.toEpochMilli() + (4 - index % 5) * 19))
        .replace("<iso>", time.toString())
        .replace("<local>", local.format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS")))
        .replace(
            "<clock>", LocalTime.ofInstant(time, ZoneOffset.UTC).format(DateTimeFormatter.ISO_TIME))
        .replace("<second>", "" + time.getEpochSecond())
        .replace("<label>", index % 3 == 0 ? "sitting down" : "still")
        .replace("<mac>", Firmware.SENDER)
        .replace("<,>", Firmware.join(values, ","))
        .replace("<, >", Firmware.join(values, ", "))
        .replace("<;>", Firmware.join(values, ";"))
        .replace("< >", Firmware.join(values, " "))
        .replace("<floats>", Firmware.join(values, ".0,") + ".0")
        .replace("<unsigned>", Firmware.join(IntStream.of(values).map(v -> v & 255).toArray(), ","))
        .replace("<sizes>", Firmware.join(IntStream.of(values).map(Math::abs).toArray(), ","))
        .replace("<hex>", HexFormat.of().formatHex(Firmware.bytes(values)))
        .replace("<base64>", Base64.getEncoder().encodeToString(Firmware.bytes(values)))
        .replace("<empty>", ",".repeat(256))
        .replace("<zeros>", ",0".repeat(256));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
          """
      ~~                       ! <epoch>,<,>
      ~~                       ! csi, <us>, -45, <, >
      ~~                       ! RAW <n> <ms> -45 128 <hex>
      ~~                       ! <n>,<ms>,-45,128,<,>,1
      ~~                       ! <label>,<wrapping>,<,>,<label>
      ~~                       ! CSI_DATA,<us>,"[<,>]"
      ~~                       ! <clock> -> CSI: < >
      ~~                       ! I (<ms>) csi: seq=<n> rssi=-45 data=[< >]
      ~~                       ! <s,>;-45;<;>
      ~~                       ! <s>,<floats><zeros>
      ~~                       ! <us>,<unsigned>
      ~~                       ! <late>,<n>,<us>,<,>
      ~~                       ! {"seq":<n>,"sizes":[<sizes>],"raw":[<,>],"uptimeMs":<ms>}
      time,values,label        ! <local>,<,><empty>,<label>
      host_time,board_us,csi   ! <late>,<us>,"[<, >]"
      frame,Time (s),payload   ! <ms>0,<s>,<base64>
      csi,label,pc_time        ! "<,>",<n>,<iso>
      """)
  void givesEveryPacketAtItsTime(String header, String form) {
    Capture capture = Capture.of(List.of(header), lines(form));

    assertThat(capture.offsetsUs()).isEqualTo(reference().offsetsUs());
    assertThat(values(capture)).isEqualTo(values(reference()));
    assertThat(capture.tally().rejected()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
          """
          en-US ! <n>,"%,.0f",-45,"[<,>]"
          de-DE ! <n>;%,.0f;-45;[<,>]
          de-DE ! %,.2f;<;>
          fr-FR ! <n>;%,.0f;<;>
          """)
  void aSpreadsheetsMarksBetweenThousandsDoNoHarm(Locale locale, String form) {
    List<String> lines = lines(form);
    for (int i = 0; i < PACKETS; i++) {
      lines.set(i, String.format(locale, lines.get(i), 5e6 + 20_000 * i));
    }

    Capture capture = Capture.of(Capture.text(lines).getBytes(UTF_8));

    assertThat(capture.offsetsUs()).isEqualTo(reference().offsetsUs());
    assertThat(values(capture)).isEqualTo(values(reference()));
  }

  @Test
  void packetsThatShareAWholeSecondAreSpreadOverIt() {
    List<Long> offsetsUs = Capture.of(lines("<second>,<,>")).offsetsUs();

    assertThat(offsetsUs).hasSize(PACKETS);
    assertThat(offsetsUs.get(175)).isCloseTo(3_500_000, within(20_000L));
  }

  @Test
  void aPaceThatShowsNoUnitNeedsOneInTheNameOrAnOption() {
    List<String> slow = lines("<n>000000,<,>").subList(1, 10);

    assertThatThrownBy(() -> Capture.of(slow)).hasMessageContaining("give --time-unit");
    assertThat(Capture.of(List.of("local_timestamp,data"), slow).lastOffsetUs())
        .isEqualTo(8_000_000);
  }

  @Test
  void addressesNodesAndDatesAreUsedAndDescribed() {
    List<String> both = new ArrayList<>(List.of("host,node_id,dst,mac,rx_us,rssi,csi"));
    List<String> first = lines("<iso>,bed 1,02:00:00:00:00:01,<mac>,<us>,-45,< >");
    List<String> second = lines("<iso>,bed 2,02:00:00:00:00:01,<mac>,<wrapping>,-45,< >");
    IntStream.range(0, PACKETS).forEach(i -> both.addAll(List.of(first.get(i), second.get(i))));
    Capture capture = Capture.of(both);

    assertThat(capture.tally().accepted()).isEqualTo(2 * PACKETS);
    assertThat(capture.batches())
        .extracting(CsiBatch::getDevice)
        .containsOnly("bed-bed 1", "bed-bed 2");
    assertThat(capture.batches()).extracting(CsiBatch::getOrigin).containsOnly(START);
    assertThat(capture.transmitters()).containsExactly(Firmware.SENDER);
    assertThat(capture.tally().columns())
        .contains("column 7", "'rx_us' (microseconds)", "'node_id'");
  }

  @Test
  void damagedLinesAreRejectedAndJoinedTakesAreRead() {
    List<String> take = lines("csi,<us>,-45,<,>");
    take.set(0, take.get(0).substring(40));
    take.set(7, take.get(7).replaceFirst(",0,0", ",0"));
    take.set(280, take.get(280).substring(0, 200));
    Capture capture = Capture.of(take, lines("csi,<us>,-45,<,>"));

    assertThat(capture.tally().rejected()).isEqualTo(3);
    assertThat(capture.tally().accepted()).isEqualTo(2 * PACKETS - 3);
    assertThat(capture.tally().clockRestarts()).isOne();
  }

  @Test
  void aBufferThatLostAColumnIsNotTakenForAShorterLayout() {
    var room = Room.usual();
    List<String> lines =
        Capture.lines(
            100,
            101,
            us ->
                us
                    + ","
                    + Firmware.join(Arrays.copyOf(room.next(128, Firmware.LEGACY, 0), 127), ","));

    assertThatThrownBy(() -> Capture.of(lines)).hasMessageContaining("no ESP32 buffer shows");
  }

  @Test
  void oneWholeFirmwareRecordMakesAllOthersDamage() {
    List<String> damaged = lines("CSI_DATA,<us>,\"[<,>]\"");
    Capture capture = Capture.of(damaged.subList(0, 20), Capture.lines(0, 1));
    Capture later = Capture.of(Capture.lines(0, 1), damaged);

    assertThat(List.of(capture.tally().accepted(), capture.tally().rejected()))
        .containsExactly(50L, 20L);
    assertThat(List.of(later.tally().accepted(), later.tally().rejected()))
        .containsExactly(50L, 300L);
  }

  static Stream<Arguments> unclearForms() {
    return Stream.of(
        arguments(
            "<n>,<,>",
            "column 1 looks like a counter; give --packet-rate",
            new ColumnHints("", "", "", 50)),
        arguments("<ms>0,<ms>,<,>", "choose with --time-column", new ColumnHints("2", "ms", "", 0)),
        arguments(
            "{\"t\":<us>,\"a\":[<,>],\"b\":["
                + Firmware.join(new Room(2, 30, 2).next(), ",")
                + "]}",
            "choose with --values-column",
            new ColumnHints("", "", "a", 0)));
  }

  @ParameterizedTest
  @MethodSource("unclearForms")
  void whatIsUnclearIsRefusedUntilTheNamedOptionSettlesIt(
      String form, String refusal, ColumnHints hints) throws IOException {
    Path file = Files.write(folder.resolve("bed.csv"), lines(form));
    Capture settled =
        Capture.of(
            CaptureReader.open(
                SourceSpec.parse(file.toString(), SourceOptions.DEFAULTS.with(hints))));

    assertThatThrownBy(() -> Capture.of(file)).hasMessageContaining(refusal);
    assertThat(settled.offsetsUs()).isEqualTo(reference().offsetsUs());
    assertThat(values(settled)).isEqualTo(values(reference()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      <us>,<sizes>                ! amplitudes only
      <us><zeros>                 ! all values are zero
      RADAR_DADA,<n>,<ms>,0.1,0.2 ! esp-radar's summaries
      <local>,-45,0.25,present    ! only log text or summaries
      """)
  void textWithoutCsiIsNamedAndTheBaudRateIsNotBlamed(String form, String cause) {
    assertThatThrownBy(() -> Capture.of(lines(form)))
        .hasMessageContaining(cause)
        .hasMessageNotContaining("baud");
  }

  @Test
  void aNumPyArchiveIsNamed() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("csi.npy"));
    }

    assertThatThrownBy(() -> Capture.of(bytes.toByteArray()))
        .hasMessageContainingAll("NumPy archive", "savetxt");
  }

  @Test
  void datagramsWithoutATimeAreTimedByArrivalAndTheirRecordingReplays() throws IOException {
    int port = FreePorts.next();
    try (var rig =
            new Rig(
                Rig.recordingInto(folder),
                SourceOptions.DEFAULTS,
                "c6 bed=udp://127.0.0.1:" + port);
        var board = new UdpBoard(port)) {
      for (String line : lines("CSI,-45,<,>").subList(0, 40)) {
        board.send(line);
      }
      rig.awaitNotice("time from arrival");
      assertThat(rig.stop()).isEqualTo(Map.of("c6 bed", 40));

      Capture replay = Capture.of(folder.resolve("c6+bed.wisense"));
      assertThat(replay.offsetsUs()).isEqualTo(rig.capture().offsetsUs());
      assertThat(replay.batches().get(0).getDevice()).isEqualTo("c6 bed");
      assertThat(replay.batches().get(0).getOrigin()).isEqualTo(rig.batches.get(0).getOrigin());
    }
  }

  private static Capture reference() {
    var room = Room.usual();
    return Capture.of(
        Capture.lines(
            0,
            PACKETS / 50.0,
            us ->
                "WISENSE1,"
                    + us
                    + ",frame,"
                    + HexFormat.of().formatHex(Firmware.ruView(1, room.next()))));
  }

  private static List<ByteBuffer> values(Capture capture) {
    return capture.batches().stream().map(CsiBatch::getValues).toList();
  }
}
