package io.wisense.incidents;

import io.wisense.Internal;
import io.wisense.batches.Assignments;
import io.wisense.consumers.TopicReader;
import io.wisense.consumers.TopicSlice;
import io.wisense.kafka.KafkaConnection;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.care.SettingsSchedule;
import io.wisense.schemas.care.Stay;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.staff.BedRegister;
import io.wisense.staff.Verdict;
import io.wisense.wardview.StoredAlert;
import io.wisense.wardview.WardView;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Takes the signal around an alert from Kafka, with that of the room's other beds, which had a say
 * in it.
 */
@Internal
public final class IncidentCapture {
  /** Before the last breath: enough for the stages to learn the chest, and any machine. */
  private static final Duration LEAD = Duration.ofMinutes(10);

  private static final Duration AFTER = Duration.ofMinutes(2);

  /** Four times the usual wait for somebody who is not back. */
  private static final Duration LONGEST_ABSENCE = Duration.ofHours(2);

  /** Between a bridge's clock and Kafka's. */
  private static final Duration SLACK = Duration.ofMinutes(1);

  private final KafkaConnection kafka;
  private final StoredAlert stored;
  private final Alert alert;
  private final String bed;
  private final WardView ward = new WardView();
  private final Set<String> receivers = new LinkedHashSet<>();
  private final Set<List<Object>> saved = new HashSet<>();
  private Instant lastBreath;
  private Instant first = Instant.MAX;
  private Instant last = Instant.MIN;

  private IncidentCapture(KafkaConnection kafka, StoredAlert stored) {
    this.kafka = kafka;
    this.stored = stored;
    alert = stored.raised();
    bed = Alerts.bedOf(alert);
    lastBreath = Instant.MIN;
    receivers.addAll(List.of(bed, alert.getDevice()));
  }

  /** Throws, and writes nothing, if Kafka has the alert or its signal no longer. */
  public static IncidentFile save(
      KafkaConnection kafka, String alertId, Path path, Consumer<String> notes) throws IOException {
    var capture = new IncidentCapture(kafka, StoredAlert.find(kafka, alertId));
    Incident incident = capture.describe(notes);
    IncidentFile file =
        IncidentFile.write(
            path, incident, batches -> capture.readSignal(incident.until(), batches));
    notes.accept(
        "Saved the signal from %d s before the alert until %d s after, from %s."
            .formatted(
                Duration.between(capture.first, capture.alert.getTime()).toSeconds(),
                Math.max(0, Duration.between(capture.alert.getTime(), capture.last).toSeconds()),
                capture.saved.stream()
                    .map(key -> key.get(0).toString())
                    .distinct()
                    .sorted()
                    .collect(Collectors.joining(", "))));
    return file;
  }

  private Incident describe(Consumer<String> notes) throws IOException {
    if (Alerts.isDrill(alert)) {
      throw new IOException("that was a drill, which no signal has raised");
    }
    var routes = new ArrayList<>(ward.staffRoutes(kafka.topics()));
    routes.add(ward.register().settingsRoute(kafka.topics()));
    TopicReader.readAll(kafka, routes, notes);
    if (ward.actions().isErased(bed, alert.getTime())) {
      throw new IOException("the data of " + bed + " at that time has been erased");
    }
    slice(kafka.topics().respiration(), bed, alert.getTime().minus(LONGEST_ABSENCE))
        .read(kafka, Respiration.class, this::note);
    lastBreath = lastBreath.equals(Instant.MIN) ? alert.getTime() : lastBreath;
    boolean live = alert.getOffsetS() == null;
    Instant until = alert.getTime().plus(AFTER);
    Instant now = Instant.now();
    // What has not come yet is no silence.
    if (live) {
      Instant nowOnItsClock =
          Collections.max(
              List.of(now, now.plus(Duration.between(stored.written(), alert.getTime()))));
      until = Collections.min(List.of(until, nowOnItsClock));
    }
    BedRegister beds = ward.register();
    Instant end = until;
    List<AlertSettings> settings =
        beds.settings(bed).changes().stream()
            .filter(change -> !change.getValidFrom().isAfter(end))
            .toList();
    String verdict = ward.actions().verdict(alert.getId());
    return new Incident(
        alert,
        Stream.of(Verdict.values())
            .filter(each -> each.name().equals(verdict))
            .findFirst()
            .orElse(null),
        new SettingsSchedule(settings),
        beds.stayAt(bed, alert.getTime()).filter(stay -> live).map(Stay::getAdmitted).orElse(null),
        beds.timeZone().orElse(ZoneId.systemDefault()),
        until);
  }

  private void note(Respiration result) {
    if ((result.getOffsetS() == null) == (alert.getOffsetS() == null)
        && !result.getTime().isAfter(alert.getTime())) {
      result.getReceivers().forEach(share -> receivers.add(share.getDevice()));
      lastBreath =
          result.getRateBpm() != null && result.getTime().isAfter(lastBreath)
              ? result.getTime()
              : lastBreath;
    }
  }

  private long readSignal(Instant until, Consumer<CsiBatch> file) throws IOException {
    Instant from = lastBreath.minus(LEAD);
    // A batch names the other receivers of its room, so the set grows meanwhile.
    for (int done = 0; done < receivers.size(); done++) {
      slice(kafka.topics().csi(), List.copyOf(receivers).get(done), from)
          .read(
              kafka,
              CsiBatch.class,
              batch -> {
                Instant time = timeOf(batch);
                if (!time.isBefore(from) && !time.isAfter(until) && belongs(batch, time)) {
                  file.accept(batch);
                  first = Collections.min(List.of(first, time));
                  last = Collections.max(List.of(last, time));
                }
              });
    }
    if (first.isAfter(alert.getTime())) {
      throw new IOException(
          "Kafka no longer has the signal of %s from before that alert, or there was none. It keeps %s for the time in topic.csi-retention, and less if the disk is short"
              .formatted(bed, kafka.topics().csi()));
    }
    return saved.size();
  }

  private boolean belongs(CsiBatch batch, Instant time) {
    String itsBed =
        Assignments.bedOf(batch.getDevice(), batch.getAssignment())
            .map(BedReceivers::getBed)
            .orElse(batch.getDevice());
    if (batch.getReplay() == (alert.getOffsetS() == null)
        || ward.actions().isErased(itsBed, time)) {
      return false;
    }
    Stream.ofNullable(batch.getAssignment())
        .flatMap(room -> room.getBeds().stream())
        .forEach(each -> receivers.addAll(each.getReceivers()));
    return saved.add(List.of(batch.getDevice(), batch.getOrigin(), batch.getSequence(), time));
  }

  /**
   * After a backlog, Kafka got the signal later than its own time; from a file or a fast clock,
   * earlier.
   */
  private TopicSlice slice(String topic, String device, Instant from) {
    Instant byWriting = stored.written().minus(Duration.between(from, alert.getTime()));
    Instant earliest =
        alert.getOffsetS() == null
            ? Collections.min(List.of(from, byWriting)).minus(SLACK)
            : Instant.EPOCH;
    return new TopicSlice(
        topic, Set.of(device), earliest, stored.written().plus(AFTER).plus(SLACK));
  }

  static Instant timeOf(CsiBatch batch) {
    return batch.getNotice() != null
        ? batch.getReceivedAt()
        : batch.getOrigin().plus(batch.getCompleteUntilUs(), ChronoUnit.MICROS);
  }
}
