package io.wisense.docs;

import io.wisense.docs.PanelSheet.Trace;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Sampling;
import io.wisense.signal.Second;
import io.wisense.signal.cleaning.Samples;
import io.wisense.signal.combination.CombinedSignal;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Packet;
import io.wisense.signal.gass.RatioStreams;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.waveform.Waveform;
import io.wisense.signal.windowing.Window;
import io.wisense.testing.Prerequisites;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Draws docs/images/stages.svg from a capture of about a minute. CONTRIBUTING.md has the command.
 */
@EnabledIfSystemProperty(named = "wisense.capture", matches = ".+")
class StagesPicture {
  private static final String CREDIT =
      "Recording by Marc Rubí (marcrubii/pulse-wifi-sensing, MIT licence). Each plot has its own scale.";
  private static final String BLUE = "#1f5fae";
  private static final List<String> COLOURS =
      List.of(BLUE, "#d9730d", "#2a8c5a", "#b8336a", "#7352b5", "#1597a8", "#8a6d1d");
  private static final int HEIGHT = 84;
  private static final int SPAN_S = 60;
  private static final int MAX_BPM = 45;

  private final PanelSheet sheet = new PanelSheet();

  @Test
  void draw() throws Exception {
    var stages = StageOutputs.of(Path.of(System.getProperty("wisense.capture")));
    List<Second<Respiration>> rated =
        stages.all("rate", Respiration.class).stream()
            .filter(second -> second.value().getRateBpm() != null)
            .filter(second -> second.stamp().endS() <= SPAN_S)
            .toList();
    Second<Respiration> last = rated.get(rated.size() - 1);
    long endS = last.stamp().endS();
    Waveform waveform = stages.at(endS, "projection", Waveform.class);

    frames(stages.all("framing", Frame.class));
    cleaning(stages.all("cleaning", Samples.class));
    motion(stages.all("motion", Samples.class));
    window(stages.at(endS, "windowing", Window.class).rows(), endS);
    streams(stages.at(endS, "gass", RatioStreams.Weighted.class), endS);
    sheet.panel(HEIGHT, SPAN_S, "6. Combination", "The streams, summed into one");
    double[] combined = stages.at(endS, "combination", CombinedSignal.class).raw().re();
    sheet.lines(List.of(endingAt(endS, combined)), COLOURS);
    sheet.panel(HEIGHT, SPAN_S, "7. Projection", "The filtered breathing waveform");
    sheet.lines(List.of(endingAt(endS, waveform.filtered())), COLOURS);
    sheet.axis(10, "seconds");
    rate(waveform, last.value());

    Files.writeString(Prerequisites.root().resolve("docs/images/stages.svg"), sheet.svg(CREDIT));
  }

  private void frames(List<Second<Frame>> frames) {
    int m = frames.get(0).value().layout().subcarriers() / 4;
    List<Packet> all = frames.stream().flatMap(frame -> frame.value().packets().stream()).toList();
    List<Packet> packets =
        IntStream.range(0, all.size() / 3)
            .mapToObj(i -> all.get(3 * i))
            .filter(packet -> packet.offsetUs() <= SPAN_S * 1e6)
            .toList();
    double[] timesS = packets.stream().mapToDouble(packet -> packet.offsetUs() / 1e6).toArray();
    double[] amplitude = packets.stream().mapToDouble(p -> Math.hypot(p.re(m), p.im(m))).toArray();
    double[] phase = packets.stream().mapToDouble(p -> Math.atan2(p.im(m), p.re(m))).toArray();
    var range = Arrays.stream(amplitude).summaryStatistics();
    sheet.panel(
        64, SPAN_S, "1. Frames", "One raw subcarrier, every third packet:", "its amplitude …");
    sheet.dots(new Trace(timesS, amplitude), range.getMin(), range.getMax(), 1.6, BLUE);
    sheet.panel(48, SPAN_S, "", "… and its phase, which is random");
    sheet.dots(new Trace(timesS, phase), -Math.PI, Math.PI, 1.6, BLUE);
  }

  private void cleaning(List<Second<Samples>> seconds) {
    List<Second<Samples>> shown = seconds.stream().filter(s -> s.stamp().endS() <= SPAN_S).toList();
    double[] timesS =
        shown.stream()
            .flatMapToDouble(s -> Arrays.stream(timesS(s.stamp().endS(), Sampling.RATE_HZ)))
            .toArray();
    double[] liveliest =
        IntStream.range(0, shown.get(0).value().rows().count())
            .mapToObj(m -> amplitudes(shown, m))
            .max(Comparator.comparingDouble(row -> Series.deviation(Periodogram.slow(row))))
            .orElseThrow();
    sheet.panel(
        HEIGHT,
        SPAN_S,
        "2. Cleaning",
        "The amplitude of one denoised",
        "subcarrier, at 10 samples a second");
    sheet.lines(List.of(new Trace(timesS, liveliest)), COLOURS);
  }

  /**
   * A cleaned subcarrier is stored as its small difference from 1, whose real part is amplitude.
   */
  private static double[] amplitudes(List<Second<Samples>> seconds, int m) {
    return seconds.stream()
        .flatMapToDouble(s -> Arrays.stream(ComplexSeries.of(s.value().rows(), m).re()))
        .toArray();
  }

  private void motion(List<Second<Samples>> still) {
    sheet.panel(44, SPAN_S, "3. Motion rejection", "Green seconds are still, and pass");
    still.stream()
        .mapToLong(second -> second.stamp().endS())
        .filter(endS -> endS <= SPAN_S)
        .forEach(endS -> sheet.band(endS - 0.92, endS - 0.08, "#8fcca8"));
  }

  private void window(ComplexRows rows, long endS) {
    sheet.panel(
        HEIGHT,
        SPAN_S,
        "4. Window",
        "The amplitudes of all " + rows.count() + " denoised",
        "subcarriers, joined over the still seconds");
    eachRow(rows, endS, m -> ComplexSeries.of(rows, m).re());
  }

  private void streams(RatioStreams.Weighted streams, long endS) {
    ComplexRows rows = streams.window().rows();
    sheet.panel(
        HEIGHT,
        SPAN_S,
        "5. Subcarrier selection (GASS)",
        "The ratio streams: the chosen mix",
        "over each subcarrier");
    eachRow(rows, endS, m -> weighted(rows, streams.winner().stream(m)));
  }

  private void rate(Waveform waveform, Respiration result) {
    int windowS = (int) result.getWindowS();
    var spectrum = Periodogram.of(Periodogram.slow(waveform.raw()), windowS);
    double[] power = Arrays.copyOf(spectrum.power(), spectrum.bin(MAX_BPM / 60.0));
    double[] ratesBpm =
        IntStream.range(0, power.length).mapToDouble(bin -> 60 * bin * spectrum.binHz()).toArray();
    double rateBpm = result.getRateBpm();
    sheet.panel(
        HEIGHT,
        MAX_BPM,
        "8. Rate",
        "The periodogram of the last " + windowS + " s,",
        "and the rate that was reported");
    sheet.band(rateBpm - 0.06, rateBpm + 0.06, COLOURS.get(1));
    sheet.lines(List.of(new Trace(ratesBpm, power)), COLOURS);
    sheet.note(rateBpm + 1.6, 0.85, String.format(Locale.ROOT, "BREATHING, %.1f bpm", rateBpm));
    sheet.axis(5, "breaths a minute");
  }

  private void eachRow(ComplexRows rows, long endS, IntFunction<double[]> row) {
    sheet.lines(
        IntStream.range(0, rows.count())
            .mapToObj(m -> endingAt(endS, centred(row.apply(m))))
            .toList(),
        COLOURS);
  }

  private static double[] weighted(ComplexRows rows, double[] weights) {
    double[] sum = new double[rows.length()];
    for (int i = 0; i < weights.length; i++) {
      for (int k = 0; k < sum.length; k++) {
        sum[k] += weights[i] * rows.part(i)[k];
      }
    }
    return sum;
  }

  private static double[] centred(double[] values) {
    double mean = Series.mean(values);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static Trace endingAt(long endS, double[] samples) {
    return new Trace(timesS(endS, samples.length), samples);
  }

  private static double[] timesS(long endS, int samples) {
    return IntStream.range(0, samples)
        .mapToDouble(k -> endS - (samples - k - 0.5) / Sampling.RATE_HZ)
        .toArray();
  }
}
