package io.wisense.evaluation;

import io.wisense.Internal;
import io.wisense.evaluation.charts.FigureText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * How a method did. Breathing is scored after the first 30 s; false rates count from the first
 * second. A figure is null where there was nothing to measure it on.
 *
 * @param detectionPercent seconds of breathing with a rate within 1 bpm; no rate is a miss
 * @param coveragePercent seconds of breathing with any rate
 * @param agreementLowBpm the lower 95% limit of agreement, bias - 1.96 SD
 * @param falseRatePercent seconds without breathing that have a rate
 */
public record Score(
    long breathingS,
    @Nullable Double detectionPercent,
    @Nullable Double coveragePercent,
    @Nullable Double meanErrorBpm,
    @Nullable Double biasBpm,
    @Nullable Double agreementLowBpm,
    @Nullable Double agreementHighBpm,
    long noBreathingS,
    @Nullable Double falseRatePercent) {
  static final int WARM_UP_S = 30;
  private static final double AGREEMENT_SIGMAS = 1.96;

  /** Scores readings, which may come from several captures. */
  public static Score of(List<Reading> readings) {
    List<Reading> breathing =
        readings.stream().filter(each -> each.isBreathing() && each.offsetS() > WARM_UP_S).toList();
    List<Reading> none = readings.stream().filter(Reading::expectsNoRate).toList();
    var errors = new SummaryStatistics();
    var sizes = new SummaryStatistics();
    for (Reading reading : breathing) {
      reading.errorBpm().ifPresent(errors::addValue);
      reading.errorBpm().ifPresent(error -> sizes.addValue(Math.abs(error)));
    }
    double reach = AGREEMENT_SIGMAS * errors.getStandardDeviation();
    return new Score(
        breathing.size(),
        FigureText.percent(breathing.stream().filter(Reading::isRight).count(), breathing.size()),
        FigureText.percent(errors.getN(), breathing.size()),
        bpm(sizes.getMean()),
        bpm(errors.getMean()),
        bpm(errors.getMean() - reach),
        bpm(errors.getMean() + reach),
        none.size(),
        FigureText.percent(
            none.stream().filter(each -> each.rateBpm().isPresent()).count(), none.size()));
  }

  private static @Nullable Double bpm(double value) {
    return Double.isNaN(value) ? null : FigureText.round(value, 2);
  }

  /** The detection rate of readings that are known to hold breathing. */
  @Internal
  public static double detectionPercent(List<Reading> readings) {
    return Objects.requireNonNull(of(readings).detectionPercent());
  }

  /** The figures by the names that are printed. */
  Map<String, @Nullable Object> fields() {
    var fields = new LinkedHashMap<String, @Nullable Object>();
    fields.put("breathing_s", breathingS);
    fields.put("detection_percent", detectionPercent);
    fields.put("coverage_percent", coveragePercent);
    fields.put("mean_error_bpm", meanErrorBpm);
    fields.put("bias_bpm", biasBpm);
    fields.put("agreement_low_bpm", agreementLowBpm);
    fields.put("agreement_high_bpm", agreementHighBpm);
    fields.put("no_breathing_s", noBreathingS);
    fields.put("false_rate_percent", falseRatePercent);
    return fields;
  }
}
