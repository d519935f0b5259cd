package io.wisense.job.alerts;

import io.wisense.alerts.Occupant;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.care.SettingsSchedule;
import io.wisense.tracker.Care;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;

/** What staff have set and said for the current device: its settings over time, and its stays. */
final class BedOrders {
  private final ListState<AlertSettings> settings;
  private final ListState<StaySpan> stays;

  BedOrders(RuntimeContext runtime) {
    settings = runtime.getListState(new ListStateDescriptor<>("settings", AlertSettings.class));
    stays = runtime.getListState(new ListStateDescriptor<>("stays", StaySpan.class));
  }

  SettingsSchedule schedule() throws Exception {
    var changes = new ArrayList<AlertSettings>();
    settings.get().forEach(changes::add);
    return new SettingsSchedule(changes);
  }

  void store(SettingsSchedule schedule) throws Exception {
    settings.update(schedule.changes());
  }

  void store(List<StaySpan> spans) throws Exception {
    stays.update(spans);
  }

  /** What staff had said by a time on Kafka's clock. */
  Occupant occupantAt(Instant time, int clockAheadS) throws Exception {
    long timeMs = time.toEpochMilli();
    long admittedMs = Care.NEVER;
    long emptiedMs = Care.NEVER;
    for (StaySpan stay : stays.get()) {
      if (stay.dischargedMs() <= timeMs) {
        emptiedMs = Math.max(emptiedMs, stay.dischargedMs());
      } else if (stay.admittedMs() <= timeMs) {
        admittedMs = Math.max(admittedMs, stay.admittedMs());
      }
    }
    for (AlertSettings change : settings.get()) {
      Instant emptied = change.getEmptiedAt();
      if (emptied != null && !emptied.isAfter(time)) {
        emptiedMs = Math.max(emptiedMs, emptied.toEpochMilli());
      }
    }
    return new Occupant(admittedMs, emptiedMs, clockAheadS);
  }
}
