package io.wisense.dashboard;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.UserText;
import io.wisense.schemas.facility.ReceiverShare;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How much each of a bed's receivers has given to its rates. */
final class ReceiverShares {
  /** Long enough for some turns, each of which may favour another receiver. */
  private static final double MEMORY_S = 4 * 3600;

  /**
   * One receiver.
   *
   * @param share of the present result
   * @param usualShare of the last hours' rates; null before there is one
   */
  record Row(String name, String state, double share, @Nullable Double usualShare) {}

  private Map<String, Double> givenS = new HashMap<>();

  void add(Respiration result) {
    if (result.getRateBpm() != null) {
      Map<String, Double> next = new HashMap<>();
      for (ReceiverShare each : result.getReceivers()) {
        double beforeS = givenS.getOrDefault(each.getDevice(), 0.0);
        next.put(each.getDevice(), beforeS * (1 - 1 / MEMORY_S) + each.getShare());
      }
      givenS = next;
    }
  }

  List<Row> rows(Respiration newest) {
    double allS = givenS.values().stream().mapToDouble(Double::doubleValue).sum();
    return newest.getReceivers().stream()
        .map(
            each ->
                new Row(
                    UserText.printable(each.getDevice()),
                    each.getState(),
                    each.getShare(),
                    allS > 0 ? givenS.getOrDefault(each.getDevice(), 0.0) / allS : null))
        .toList();
  }
}
