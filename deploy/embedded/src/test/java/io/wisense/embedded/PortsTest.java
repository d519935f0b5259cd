package io.wisense.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PortsTest {
  @Test
  void aPortChosenForLaterIsNotChosenAgainNorOneThatTheSystemGivesOut() throws IOException {
    List<Integer> chosen = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      chosen.add(Ports.unclaimed());
    }

    assertThat(chosen).doesNotHaveDuplicates().allMatch(port -> port > 1023 && port < 32_768);
  }
}
