package io.wisense.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConsoleShiftTest {
  @Test
  void boardThatWasSoundIsNotBlamedForAShortRunOfPairs() {
    var shift = new ConsoleShift();
    short[] pair = {4, 13, 10, 7};
    shift.isShifted(new short[] {4, 10, 7, 7});

    List<Boolean> verdicts = Stream.generate(() -> shift.isShifted(pair)).limit(50).toList();

    assertThat(verdicts.subList(0, 10)).containsOnly(false);
    assertThat(verdicts.subList(40, 50)).containsOnly(true);
  }
}
