package io.wisense.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wisense.cli.process.UsageException;
import io.wisense.schemas.AlertSettings;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ThresholdOptionsTest {
  private static final String LATER = "2999-01-01T22:00:00Z";

  @Test
  void waitingChangeIsNotBroughtForwardUnasked() {
    AlertSettings waiting = options("--rate-high 30 --from " + LATER).applyTo("bed", null);

    assertThatThrownBy(() -> options("--chest-still 20").applyTo("bed", waiting))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("bed has a change waiting for " + LATER, "--from");
    assertThat(options("--chest-still 20 --from " + LATER).applyTo("bed", waiting))
        .extracting(AlertSettings::getRateHighBpm, AlertSettings::getChestStillS)
        .containsExactly(30, 20);
  }

  @Test
  void changesInQuickSuccessionAreMerged() {
    AlertSettings first = options("--rate-high 30").applyTo("bed", null);

    assertThat(options("--chest-still 20").applyTo("bed", first).getRateHighBpm()).isEqualTo(30);
  }

  @Test
  void oneRateLimitLeavesTheOtherToTheJob() {
    ThresholdOptions one = options("--rate-high 30");
    ThresholdOptions both = options("--rate-high 35 --rate-low 24");

    assertThat(one.leavesALimitToTheJob(one.applyTo("bed", null))).isTrue();
    assertThat(one.leavesALimitToTheJob(one.applyTo("bed", both.applyTo("bed", null)))).isFalse();
    assertThatThrownBy(() -> options("--rate-low 24").applyTo("bed", null))
        .hasMessageContainingAll("above rate_low_bpm (24)", "give both");
  }

  @Test
  void muteWithALengthEndsByItselfAndReplacesOneWithout() {
    AlertSettings forGood = options("--mute RATE_HIGH,RATE_LOW").applyTo("bed", null);
    AlertSettings timed =
        options("--mute RATE_HIGH --for 30 --from " + LATER).applyTo("bed", forGood);
    assertThat(timed.getMuted()).containsExactly("RATE_LOW");
    assertThat(timed.getMutedUntil())
        .isEqualTo(Map.of("RATE_HIGH", Instant.parse("2999-01-01T22:30:00Z")));
    assertThat(options("--unmute RATE_HIGH --from " + LATER).applyTo("bed", timed).getMutedUntil())
        .isNull();
  }

  private static ThresholdOptions options(String arguments) {
    return CommandLine.populateCommand(new ThresholdOptions(), arguments.split(" "));
  }
}
