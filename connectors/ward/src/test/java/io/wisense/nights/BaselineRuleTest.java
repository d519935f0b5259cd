package io.wisense.nights;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineRuleTest {
  private static final BaselineRule RULE = HistorySettings.of(Map.of()).baseline();

  /**
   * A night is its median, with "?" for one a second short of two hours. "R" marks a raised one.
   */
  @ParameterizedTest
  @CsvSource({
    "15.2 15.2 15.2 15.2 15.2 18.2 18.2, ......R",
    "15 15 15 15 15 17.9 17.9 17.9, ........",
    "15 15 15 15 15 18 15 18 15, .........",
    "15 15 15 15 15 19.5, .....R",
    "15 15 15 15 15 19.4, ......",
    "15 15 15 15 25, .....",
    "15 15 15 15 15? 25, ......",
    "15 15 15 15 15 25?, ......",
    "15 15 15 15 15 18 15? 18, .......R",
    "15 15 15 15 15 20 15? 18 17.9, .....RRR.",
    "15 15 15 15 15 9 9, ......."
  })
  void advisoryFollowsTheNights(String medians, String raised) {
    assertThat(
            judged(medians).stream()
                .map(night -> night.raisedOn() == null ? "." : "R")
                .collect(Collectors.joining()))
        .isEqualTo(raised);
  }

  @Test
  void baselineIsHeldWhileRaisedAndNeverLearnsThoseNights() {
    List<JudgedNight> nights = judged("15 ".repeat(5) + "20 ".repeat(30) + "15");
    assertThat(nights.subList(5, 35))
        .allMatch(night -> night.baselineBpm() == 15 && night.raisedOn() != null);
    assertThat(RULE.baselineAfter(nights)).isEqualTo(15);
  }

  @Test
  void baselineIsTheMedianOfTheLastFourteenNights() {
    assertThat(RULE.baselineAfter(judged("20 ".repeat(30) + "14 ".repeat(7)))).isEqualTo(17);
    assertThat(RULE.baselineAfter(judged("20 ".repeat(30) + "14 ".repeat(8)))).isEqualTo(14);
  }

  private static List<JudgedNight> judged(String medians) {
    var nights = new ArrayList<JudgedNight>();
    for (String median : medians.split(" ")) {
      int rateS = median.endsWith("?") ? 7199 : 7200;
      var totals =
          new MinuteTotals(rateS, rateS, 0, rateS, 0, 0, Double.valueOf(median.replace("?", "")));
      nights.add(RULE.judge(nights, LocalDate.EPOCH.plusDays(nights.size()), totals));
    }
    return nights;
  }
}
