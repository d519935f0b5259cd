package io.wisense.bench;

import io.wisense.simulator.Activity;
import io.wisense.simulator.Script;

/** Some seconds of the ward's first rooms. */
record WardSpan(int devices, int fromS, int seconds) {
  int untilS() {
    return fromS + seconds;
  }

  long deviceSeconds() {
    return (long) devices * seconds;
  }

  /** The share of these device-seconds in which somebody lies still and breathes. */
  double breathingShare() {
    long breathing = 0;
    for (int room = 0; room < devices; room++) {
      Script script = Ward.scene(room).script();
      for (int second = fromS; second < untilS(); second++) {
        breathing += script.at(second + 0.5).activity() == Activity.BREATHING ? 1 : 0;
      }
    }
    return (double) breathing / deviceSeconds();
  }
}
