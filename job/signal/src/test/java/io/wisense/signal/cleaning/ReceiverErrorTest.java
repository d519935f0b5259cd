package io.wisense.signal.cleaning;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.signal.Signals;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import org.junit.jupiter.api.Test;

class ReceiverErrorTest {
  private static double noise(boolean realRadio, boolean removesError) {
    Scene room =
        Scene.of(5, 0, Episode.of(Activity.EMPTY, 20)).withLink(50, false).withRealRadio(realRadio);
    var cleaning = new StaticRatio(true, removesError);
    return Signals.frames(Signals.batches(room)).stream()
        .map(frame -> cleaning.apply(frame).value())
        .toList()
        .subList(10, 20)
        .stream()
        .mapToDouble(Samples::packetStep)
        .average()
        .orElseThrow();
  }

  @Test
  void aReceiversOffsetAndImageAreTakenOutOfThePackets() {
    double ideal = noise(false, false);

    assertThat(noise(true, false)).isGreaterThan(2 * ideal);
    // What is left is the noise, which such a receiver spreads unevenly.
    assertThat(noise(true, true)).isLessThan(1.5 * ideal);
  }

  @Test
  void anIdealReceiverLosesNothing() {
    assertThat(noise(false, true) / noise(false, false)).isBetween(0.97, 1.03);
  }
}
