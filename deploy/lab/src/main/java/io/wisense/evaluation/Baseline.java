package io.wisense.evaluation;

import io.wisense.signal.Gaps;
import io.wisense.signal.Profile;
import io.wisense.signal.Sampling;
import io.wisense.signal.Second;
import io.wisense.signal.chain.StageFactory;
import io.wisense.signal.cleaning.Samples;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Framing;
import io.wisense.signal.framing.Packet;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Series;
import io.wisense.signal.math.Ssnr;
import io.wisense.signal.waveform.Filters;
import io.wisense.signal.waveform.Waveform;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The single-signal methods that the paper compares itself with: 10 s of one amplitude or phase,
 * through the paper's filters and autocorrelation.
 */
public enum Baseline {
  CSI_AMPLITUDE("CSI amplitude"),
  RATIO_AMPLITUDE("Ratio amplitude"),
  RATIO_PHASE("Ratio phase");

  /** Ratios are to the subcarrier this many columns on: about 10 MHz, in the same block. */
  private static final int PAIR_DISTANCE = 30;

  /** The column of subcarrier -38 of the HT-LTF. */
  private static final int FIXED_COLUMN = 72;

  private final String label;

  Baseline(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /** Uses whichever subcarrier has the highest SSNR in each window. */
  Estimator onBestSubcarrier() {
    return estimator(rows -> IntStream.range(0, rows.count() - PAIR_DISTANCE));
  }

  /** Always uses the same subcarrier of an HT40 packet, as the paper's blind-spot sweep does. */
  Estimator onOneSubcarrier() {
    return estimator(rows -> IntStream.of(FIXED_COLUMN));
  }

  private Estimator estimator(Function<ComplexRows, IntStream> candidates) {
    return (batches, results) -> {
      var framing = new Framing();
      var paper = new StageFactory(Profile.PAPER);
      var cleaning = paper.cleaning();
      var windowing = paper.windowing();
      var rate = paper.rateEstimation();
      while (batches.hasNext()) {
        framing.accept(
            batches.next(),
            frame -> {
              Second<Samples> samples =
                  this == CSI_AMPLITUDE ? frame.map(Baseline::amplitudes) : cleaning.apply(frame);
              Second<Waveform> waveform =
                  windowing.apply(samples).map(window -> best(window.rows(), candidates));
              Optional.ofNullable(rate.apply(waveform).value()).ifPresent(results);
            });
      }
    };
  }

  private Waveform best(ComplexRows rows, Function<ComplexRows, IntStream> candidates) {
    List<double[]> signals = candidates.apply(rows).mapToObj(m -> signal(rows, m)).toList();
    double[] best =
        signals.get(Series.indexOfMax(signals.stream().mapToDouble(Ssnr.PAPER::of).toArray()));
    return new Waveform(best, Filters.finish(Series.slidingAverage(best, 1)), Gaps.NONE);
  }

  private double[] signal(ComplexRows rows, int column) {
    ComplexSeries series = ComplexSeries.of(rows, column);
    return switch (this) {
      case CSI_AMPLITUDE -> series.re();
      case RATIO_AMPLITUDE -> series.over(rows, column + PAIR_DISTANCE).amplitude();
      case RATIO_PHASE -> series.over(rows, column + PAIR_DISTANCE).phaseRad();
    };
  }

  /** The mean raw amplitude of each tenth of the frame's packets. */
  private static Samples amplitudes(Frame frame) {
    List<Packet> packets = frame.packets();
    ComplexRows rows = ComplexRows.zeros(frame.layout().subcarriers(), Sampling.RATE_HZ);
    double[] counts = new double[Sampling.RATE_HZ];
    for (int k = 0; k < counts.length; k++) {
      int from = k * packets.size() / counts.length;
      int to = Math.max(from + 1, (k + 1) * packets.size() / counts.length);
      counts[k] = to - from;
      for (Packet packet : packets.subList(from, to)) {
        for (int m = 0; m < rows.count(); m++) {
          int power = packet.re(m) * packet.re(m) + packet.im(m) * packet.im(m);
          rows.re()[m][k] += (float) (Math.sqrt(power) / counts[k]);
        }
      }
    }
    return new Samples(frame.link(), rows, counts, 0, 0);
  }
}
