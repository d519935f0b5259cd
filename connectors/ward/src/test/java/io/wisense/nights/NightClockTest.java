package io.wisense.nights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NightClockTest {
  private static final NightClock BERLIN = clock("22:00-07:00");

  @ParameterizedTest
  @CsvSource({
    "2026-03-28, 2026-03-28T21:00:00Z, 8",
    "2026-03-29, 2026-03-29T20:00:00Z, 9",
    "2026-10-24, 2026-10-24T20:00:00Z, 10",
    "2026-10-25, 2026-10-25T21:00:00Z, 9"
  })
  void nightFollowsTheWallClockThroughItsChanges(LocalDate night, Instant from, int hours) {
    assertThat(BERLIN.span(night)).isEqualTo(new Span(from, from.plus(Duration.ofHours(hours))));
  }

  @ParameterizedTest
  @CsvSource({
    "2026-12-21T20:59:59Z, 20, 21",
    "2026-12-21T21:00:00Z, 21, 21",
    "2026-12-22T05:59:59Z, 21, 21",
    "2026-12-22T06:00:00Z, 21, 22"
  })
  void nightHasTheDateOnWhichItBegins(Instant time, int latest, int firstUnfinished) {
    assertThat(BERLIN.latestAt(time)).isEqualTo(LocalDate.of(2026, 12, latest));
    assertThat(BERLIN.firstUnfinishedAt(time)).isEqualTo(LocalDate.of(2026, 12, firstUnfinished));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-03-28", "2026-10-24"})
  void wholeDaysThatBeginInTheChangingHourLeaveNoMinuteOut(LocalDate day) {
    NightClock days = clock("02:30-02:30");
    assertThat(days.span(day).to()).isEqualTo(days.span(day.plusDays(1)).from());
    assertThat(days.span(day).seconds() + days.span(day.plusDays(1)).seconds())
        .isIn(47 * 3600L, 49 * 3600L);
  }

  @ParameterizedTest
  @CsvSource({
    "night-hours, 22-7",
    "night-hours, 24:00-07:00",
    "time-zone, Berlin",
    "keep-days, 0",
    "baseline-rise, NaN",
    "baseline-jump, 2",
    "baseline-min-nights, 15"
  })
  void senselessSettingIsRefusedByItsFlag(String name, String value) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HistorySettings.of(Map.of(name, value)))
        .withMessageStartingWith("--" + name + " is ");
  }

  private static NightClock clock(String hours) {
    return HistorySettings.of(Map.of("time-zone", "Europe/Berlin", "night-hours", hours)).clock();
  }
}
