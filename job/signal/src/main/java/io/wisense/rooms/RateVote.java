package io.wisense.rooms;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.wisense.schemas.Respiration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rate on which most of the confidence of a bed's receivers agrees.
 *
 * @param shares of the receivers that agree; together 1
 */
record RateVote(double rateBpm, double confidence, Map<String, Double> shares) {
  private static final double AGREEING_BPM = 2;

  /** Without it, a confidence of 0.99 would outvote any number of 0.9. */
  private static final double LEAST_DOUBT = 0.1;

  /** All results must have a rate. */
  static RateVote of(List<Respiration> results) {
    List<Respiration> agreeing =
        results.stream()
            .map(centre -> results.stream().filter(each -> agree(each, centre)).toList())
            .max(Comparator.comparingDouble(RateVote::weight))
            .orElseThrow();
    double weight = weight(agreeing);
    Map<String, Double> shares = new LinkedHashMap<>();
    double rateBpm = 0;
    double confidence = 0;
    for (Respiration each : agreeing) {
      shares.put(each.getDevice(), weight(each) / weight);
      rateBpm += weight(each) / weight * requireNonNull(each.getRateBpm());
      // They share the errors of uneven breathing, so agreement adds nothing to the best of them.
      confidence = Math.max(confidence, confidence(each));
    }
    return new RateVote(rateBpm, confidence * weight / weight(results), shares);
  }

  private static boolean agree(Respiration one, Respiration other) {
    return Math.abs(requireNonNull(one.getRateBpm()) - requireNonNull(other.getRateBpm()))
        <= AGREEING_BPM;
  }

  private static double weight(List<Respiration> results) {
    return results.stream().mapToDouble(RateVote::weight).sum();
  }

  private static double weight(Respiration result) {
    return (confidence(result) + LEAST_DOUBT) / (1 - confidence(result) + LEAST_DOUBT);
  }

  private static double confidence(Respiration result) {
    return Math.max(0, Math.min(1, requireNonNullElse(result.getConfidence(), 0.0)));
  }
}
