package io.wisense.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.formats.Firmware;
import java.io.ByteArrayInputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class OwnColumnsPropertiesTest {
  private static final String DANGEROUS = "0123456789-+.e,;:\"'[]{}= \t|\\\033\0T#é";
  private static final int[] WIDTHS = {52, 64, 104, 106, 114, 128, 129, 234, 256, 384, 400};
  private static final List<List<String>> SOUND =
      Stream.of(
              "<local>,<n>,<mac>,-45,<,>,<label>",
              "RAW <n> <ms> <hex>",
              "<clock>;<s,>;\"[<, >]\"",
              "{\"node\":<n>,\"t\":<epoch>,\"csi\":\"<base64>\"}",
              "WISENSE1,<us>,text,<second>,<,>")
          .map(form -> OwnColumnsTest.lines(form).subList(0, 8))
          .toList();

  @Property(seed = "11", tries = 600)
  void everyLineIsAccountedForHoweverItIsDamaged(@ForAll long seed) {
    var random = new Random(seed);
    List<String> sound = SOUND.get(random.nextInt(SOUND.size()));
    // The same damage in every line becomes part of the form that is inferred.
    boolean alike = random.nextBoolean();
    List<String> lines =
        sound.stream().map(line -> damaged(line, alike ? new Random(seed) : random)).toList();

    Tally tally = read(lines);

    assertThat(tally.accepted() + tally.ignored() + tally.rejected()).isEqualTo(lines.size());
  }

  @Property(seed = "12", tries = 300)
  void anOrdinaryTableOfNumbersHasNoCsi(@ForAll long seed) {
    var random = new Random(seed);
    int width = WIDTHS[random.nextInt(WIDTHS.length)];
    int kind = random.nextInt(6);
    double[] levels = random.doubles(width, -100, 100).toArray();
    int blankFrom = random.nextInt(width);
    int blankTo = blankFrom + random.nextInt(14);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < 12; row++) {
      int[] cells = new int[width];
      for (int column = 0; column < width; column++) {
        boolean blank = column >= blankFrom && column < blankTo;
        cells[column] = blank ? 0 : (int) cell(kind, row, column, levels[column], random);
      }
      lines.add(1_767_650_400_000L + 20 * row + "," + Firmware.join(cells, ","));
    }

    assertThat(read(lines).packets()).isZero();
  }

  /** Noise, sensors at their own levels, a wave, sparse counts, pairs of readings, or a ramp. */
  private static double cell(int kind, int row, int column, double level, Random random) {
    return switch (kind) {
      case 0 -> 40 * random.nextGaussian();
      case 1 -> level + random.nextGaussian();
      case 2 -> 80 * Math.sin(0.1 * column + row) + random.nextGaussian();
      case 3 -> random.nextInt(4) == 0 ? level : 0;
      case 4 -> (column % 2 == 0 ? 21 : 55) + random.nextGaussian();
      default -> column * (row - 5);
    };
  }

  private static String damaged(String line, Random random) {
    var text = new StringBuilder(line);
    for (int edits = random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(random.nextBoolean() ? text.length() : 50);
      String noise = String.valueOf(DANGEROUS.charAt(random.nextInt(DANGEROUS.length())));
      text.replace(
          at,
          at + random.nextInt(3),
          noise.repeat(random.nextInt(8) == 0 ? 400 : random.nextInt(2)));
    }
    return text.toString();
  }

  private static Tally read(List<String> lines) {
    var reader =
        CaptureReader.of("bed", new ByteArrayInputStream(Capture.text(lines).getBytes(UTF_8)));
    try {
      return Capture.of(reader).tally();
    } catch (UncheckedIOException refused) {
      assertThat(refused).hasMessageContaining("no usable CSI record");
      return reader.tally();
    }
  }
}
