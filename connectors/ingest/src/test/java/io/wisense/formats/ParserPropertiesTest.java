package io.wisense.formats;

import static io.wisense.formats.Firmware.buffer;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** No input makes a parser throw, hang or pad a record. */
class ParserPropertiesTest {
  private static final byte[] DANGEROUS = "0123456789-,;:\"[] \t\033\0{}=.".getBytes(US_ASCII);
  private static final List<byte[]> FRAMES =
      List.of(Firmware.ruView(1, buffer(256, Firmware.HT20)), FramesTest.streamed(7, 64, 2, 9));
  private static final List<String> LINES =
      List.of(
          Firmware.ht40(123_456),
          Firmware.newerChip(buffer(234, "57-59")),
          Firmware.csiTool(
              Firmware.radio(1, 1, 1, 0, 5), 384, buffer(128, Firmware.LEGACY_SECONDARY)),
          Firmware.radar30(
              104, Base64.getEncoder().encodeToString(Firmware.bytes(buffer(104, "")))),
          Firmware.wiEsp(buffer(256, Firmware.HT20), 123_456),
          "{\"timestamp\": 1.5, \"node_id\": 2, \"iq_hex\": \""
              + HexFormat.of().formatHex(Firmware.bytes(buffer(128, Firmware.LEGACY)))
              + "\"}",
          "WISENSE1,1000,text," + Firmware.legacy(5),
          "WISENSE1,1000,frame," + HexFormat.of().formatHex(FRAMES.get(0)));

  @Property(seed = "1", tries = 2000)
  void anyBytesAreAccountedFor(@ForAll byte[] bytes) {
    checkAccountedFor(Heard.line(bytes));
    checkAccountedFor(Heard.frame(bytes));
  }

  @Property(seed = "2", tries = 20_000)
  void damagedLinesAreAccountedFor(@ForAll long seed) {
    var random = new Random(seed);
    checkAccountedFor(
        Heard.line(damaged(LINES.get(random.nextInt(LINES.size())).getBytes(US_ASCII), random)));
  }

  @Property(seed = "3", tries = 10_000)
  void damagedFramesAreAccountedFor(@ForAll long seed) {
    var random = new Random(seed);
    checkAccountedFor(Heard.frame(damaged(FRAMES.get(random.nextInt(FRAMES.size())), random)));
  }

  @Property(seed = "4")
  void aListThatLostOrGainedValuesGivesNoPacket(@ForAll long seed) {
    var random = new Random(seed);
    int[] values = buffer(384 + (random.nextBoolean() ? 1 : -1) * random.nextInt(1, 100), "");
    String line = Firmware.ht40(1).replaceFirst("\\[.*]", "[" + Firmware.join(values, ",") + "]");

    assertThat(Heard.line(line).reason()).isEqualTo(Reason.WRONG_COUNT);
  }

  @Test
  void aLineCutAnywhereGivesTheWholeRecordOrNone() {
    for (String line : LINES) {
      int[] whole = Heard.line(line).values();
      for (int end = 0; end < line.length(); end++) {
        Heard heard = Heard.line(line.substring(0, end));
        assertThat(heard.packets().isEmpty() || Arrays.equals(heard.values(), whole))
            .as(line.substring(0, end))
            .isTrue();
      }
    }
  }

  @Property(seed = "5")
  void linesDoNotDependOnHowBytesArrive(@ForAll long seed) {
    var random = new Random(seed);
    byte[] stream =
        ("one\r\r\ntwo\n\nthree\r" + "x".repeat(LineSplitter.MOST_BYTES + 1) + "\r\nlast")
            .getBytes(US_ASCII);
    List<String> lines = new ArrayList<>();
    var splitter =
        new LineSplitter(
            new LineSplitter.Lines() {
              @Override
              public void line(byte[] bytes, int from, int to) {
                lines.add(new String(bytes, from, to - from, US_ASCII));
              }

              @Override
              public void tooLong() {
                lines.add("too long");
              }
            });
    for (int at = 0; at < stream.length; ) {
      int length = Math.min(stream.length - at, 1 + random.nextInt(1 << random.nextInt(17)));
      splitter.feed(Arrays.copyOfRange(stream, at, at + length), length);
      at += length;
    }
    splitter.finish();

    assertThat(lines).containsExactly("one", "two", "", "three", "too long", "last");
  }

  private static void checkAccountedFor(Heard heard) {
    assertThat(heard.packets().size() + heard.reasons().size()).isPositive();
    heard
        .packets()
        .forEach(
            packet -> assertThat(packet.values().length).isEqualTo(packet.layout().valueCount()));
  }

  /** Cuts, repeats and overwrites pieces, more often near the start, where the structure is. */
  private static byte[] damaged(byte[] sound, Random random) {
    byte[] bytes = sound;
    for (int edits = 1 + random.nextInt(4); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(120, bytes.length));
      int resume =
          random.nextInt(4) == 0 ? random.nextInt(bytes.length + 1) : at + random.nextInt(2);
      var out = new ByteArrayOutputStream();
      out.write(bytes, 0, at);
      if (random.nextBoolean()) {
        out.write(
            random.nextBoolean() ? random.nextInt() : DANGEROUS[random.nextInt(DANGEROUS.length)]);
      }
      out.write(bytes, resume, bytes.length - resume);
      bytes = out.toByteArray();
    }
    return bytes;
  }
}
