package io.wisense.evaluation;

import io.wisense.signal.Profile;
import io.wisense.testing.Promises;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SuiteColumnsTest {
  /** The slowest suites run on the fewest scenes that still give a row. */
  @Test
  void everySuiteKeepsItsReleasedColumns() throws IOException {
    var trials = new Trials(1, 1, () -> {});
    List<Section> sections =
        Stream.of(Suite.values())
            .parallel()
            .map(
                suite ->
                    switch (suite) {
                      case RANGE -> RangeSweep.run(trials, List.of(0));
                      case BLIND_SPOTS -> BlindSpotSweep.run(trials, 1);
                      default -> suite.run(Profile.DEFAULT, trials, 0);
                    })
            .toList();

    Promises.assertKept(
        "evaluate-fields",
        Section.asOneTable(sections, false).stream()
            .flatMap(row -> row.keySet().stream().map(column -> row.get("suite") + " " + column))
            .toList());
  }
}
