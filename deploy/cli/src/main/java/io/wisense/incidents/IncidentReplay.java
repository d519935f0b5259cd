package io.wisense.incidents;

import io.wisense.Internal;
import io.wisense.alerts.AlertRules;
import io.wisense.alerts.AlertState;
import io.wisense.alerts.Thresholds;
import io.wisense.batches.Assignments;
import io.wisense.incidents.ReceiverReplay.Told;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import io.wisense.rooms.Room;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.facility.Assignment;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Judges an incident's bed again. Unlike the job, it takes all times from the data, so a silence
 * passes at once.
 */
@Internal
public final class IncidentReplay {
  private final Incident incident;
  private final Thresholds defaults;
  private final Duration offlineAfter;
  private final Consumer<SpecificRecord> output;
  private final AlertRules rules;
  private final Room room;
  private @Nullable Instant waitingSince;
  private @Nullable Told offline;

  private IncidentReplay(Incident incident, JobOptions options, Consumer<SpecificRecord> output) {
    this.incident = incident;
    this.output = output;
    defaults = options.withDefault(Options.TIME_ZONE, incident.zone().getId()).thresholds();
    offlineAfter = options.get(Options.OFFLINE_AFTER);
    rules = new AlertRules(incident.bed(), offlineAfter, AlertState.INITIAL);
    room = new Room(offlineAfter);
  }

  /**
   * Hands on each result, alert and advisory of the bed. The bed's own settings override the
   * options, as in the job.
   */
  public static void run(IncidentFile file, JobOptions options, Consumer<SpecificRecord> output)
      throws IOException {
    var replay = new IncidentReplay(file.incident(), options, output);
    ReceiverReplay.of(file, options).forEach(replay::dispatch);
    replay.room.startWaiting();
    replay.room.stopWaiting(replay::judge);
    replay.keepSilentUntil(file.incident().until());
  }

  /** The alerts alone. */
  public static List<Alert> alerts(IncidentFile file, JobOptions options) throws IOException {
    List<Alert> alerts = new ArrayList<>();
    run(
        file,
        options,
        record -> {
          if (record instanceof Alert alert) {
            alerts.add(alert);
          }
        });
    return alerts;
  }

  private void dispatch(Told told) {
    Respiration result = told.result();
    Assignment assignment = told.assignment();
    if (assignment != null && Assignments.bedOf(result.getDevice(), assignment).isPresent()) {
      stopWaitingBy(told.time());
      if (told.unheard()) {
        room.miss(result, assignment, told.clockAheadS(), this::judge);
      } else {
        room.hear(result, assignment, told.clockAheadS(), this::judge);
      }
    } else if (told.unheard()) {
      rules.unheard(result.getTime(), limits(told.time(), assignment)).forEach(output);
    } else {
      judge(result, assignment, told.clockAheadS());
    }
  }

  private void stopWaitingBy(Instant time) {
    if (waitingSince != null && time.isAfter(waitingSince.plus(offlineAfter))) {
      room.stopWaiting(this::judge);
      waitingSince = null;
    }
    if (waitingSince == null && room.isWaiting()) {
      room.startWaiting();
      waitingSince = time;
    }
  }

  private void judge(Respiration result, @Nullable Assignment assignment, int clockAheadS) {
    if (result.getDevice().equals(incident.bed())) {
      keepSilentUntil(result.getTime().minusSeconds(1));
      var told = new Told(result, assignment, clockAheadS, false);
      rules
          .accept(
              result,
              limits(told.time(), assignment),
              incident.occupantAt(told.time(), clockAheadS))
          .forEach(output);
      rules.describe(result);
      output.accept(result);
      rules.takeAdvisories().forEach(output);
      offline = result.getState() == State.OFFLINE ? told : null;
    }
  }

  private void keepSilentUntil(Instant end) {
    Told since = offline;
    for (int silentS = 1;
        since != null && !since.result().getTime().plusSeconds(silentS).isAfter(end);
        silentS++) {
      Instant time = since.time().plusSeconds(silentS);
      rules
          .silentUntil(
              time.plusSeconds(since.clockAheadS()),
              limits(time, since.assignment()),
              incident.occupantAt(time, since.clockAheadS()))
          .forEach(output);
    }
  }

  private Thresholds limits(Instant time, @Nullable Assignment assignment) {
    Thresholds usual = assignment == null ? defaults : defaults.in(assignment);
    return incident
        .settings()
        .at(time, own -> fits(own, usual))
        .map(own -> usual.with(own, time))
        .orElse(usual);
  }

  /** The job rejects the others, and keeps what it had. */
  private static boolean fits(AlertSettings own, Thresholds usual) {
    try {
      usual.with(own);
      return true;
    } catch (IllegalArgumentException senseless) {
      return false;
    }
  }
}
