package io.wisense.stack;

import static io.wisense.stack.Input.breathing;
import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.CsiBatch;
import io.wisense.simulator.SimulatedBatches;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Isolated;

@ExtendWith(SharedStack.Resolver.class)
@Isolated("It measures the heap.")
class LongRunTest {
  private static final String JOB = "job_name=\"night\"";

  private final SharedStack stack;
  private final Iterator<CsiBatch> resident =
      new SimulatedBatches("resident", breathing(15).withLink(20, false), Input.ORIGIN, 100_000);
  private final List<CsiBatch> visit = Input.file("visitor", breathing(20), 3);
  private long sent;

  LongRunTest(SharedStack stack) {
    this.stack = stack;
  }

  @Test
  void stateAndHeapStayFlatOverEightHoursWithDevicesComingAndGoing() throws Exception {
    Map<String, String> options = Map.of("device.offline-after", "3s", "device.forget-after", "5s");
    try (var site = stack.site("night", options);
        var job = stack.start(site)) {
      sendResident(site, 3600);
      long firstHourState = stateBytes(site, job);
      long firstHourHeap = heapBytes();

      for (int minute = 60; minute < 8 * 60; minute++) {
        sendResident(site, 60);
        for (CsiBatch batch : visit) {
          batch.setDevice("visitor-" + minute);
        }
        site.send(visit);
        sent += visit.size();
      }

      // 420 visitors have passed, so 10 bytes left by each would show.
      patiently().until(() -> stateBytes(site, job), bytes -> bytes < firstHourState + 4000);
      // Buffers of the burst may outlast it for a while. A leak would stay.
      patiently()
          .untilAsserted(
              () -> {
                sendResident(site, 1);
                assertThat(heapBytes()).isLessThan(firstHourHeap + 16_000_000);
              });
      assertThat(stack.metric("wisense_state_results", JOB, "state=\"BREATHING\""))
          .isGreaterThan(0.95 * 8 * 3600);
    }
  }

  private void sendResident(Site site, int seconds) {
    List<CsiBatch> batches = new ArrayList<>();
    for (int i = 0; i < seconds; i++) {
      batches.add(resident.next());
    }
    site.send(batches);
    sent += seconds;
  }

  /** The size of a checkpoint, taken right after a result so that the resident is in it. */
  private long stateBytes(Site site, SharedStack.Job job) throws Exception {
    sendResident(site, 1);
    patiently().until(() -> stack.metric("wisense_state_results", JOB) >= sent);
    job.flush();
    return (long) stack.metric("lastCheckpointFullSize", JOB);
  }

  /** The serial collector leaves dead objects in place in three full collections of four. */
  private static long heapBytes() {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      System.gc();
      least = Math.min(least, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }
    return least;
  }
}
