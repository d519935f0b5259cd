package io.wisense.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.Advisory;
import io.wisense.schemas.AlertStatus;
import java.util.List;
import org.junit.jupiter.api.Test;

class LossSpellTest {
  private static ScriptedBed lost(int times, int betweenS) {
    ScriptedBed bed = new ScriptedBed().breathes(60, 14);
    for (int i = 0; i < times; i++) {
      bed.seesNobody(60).breathes(betweenS, 14);
    }
    return bed;
  }

  @Test
  void theThirdLossSaysToMoveTheBoardsAndAQuietNightClearsThat() {
    List<Advisory> told = lost(5, 600).breathes(6 * 3600, 14).advisories(Thresholds.DEFAULTS);

    assertThat(told).extracting(Advisory::getType).containsOnly("MOVE_BOARDS");
    assertThat(told)
        .extracting(Advisory::getStatus)
        .containsExactly(AlertStatus.RAISED, AlertStatus.CLEARED);
    assertThat(told.get(1).getId()).isEqualTo(told.get(0).getId());
    assertThat(lost(3, 600).advisories(Thresholds.DEFAULTS)).hasSize(1);
  }

  @Test
  void twoLossesOrOneANightSayNothing() {
    assertThat(lost(2, 600).advisories(Thresholds.DEFAULTS)).isEmpty();
    assertThat(lost(4, 8 * 3600).advisories(Thresholds.DEFAULTS)).isEmpty();
  }
}
