package io.wisense.staff;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.consumers.Consumers;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.JsonCodec;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.care.MuteName;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Carries out what staff do. Each action is written to its topic before it takes effect, so none
 * goes unlogged. What makes no sense throws an {@link IllegalArgumentException}. Thread-safe.
 */
@Internal
public final class StaffDesk implements AutoCloseable {
  private static final int MAX_LABEL = 100;
  private static final int MAX_NOTE = 2000;

  /** Somebody is waiting to hear whether it worked. */
  private static final Map<String, String> IMPATIENT =
      Map.of(
          "linger.ms",
          "0",
          "max.block.ms",
          "4000",
          "request.timeout.ms",
          "4000",
          "delivery.timeout.ms",
          "5000");

  private final KafkaConnection kafka;
  private final Consumer<StaffAction> done;
  private @Nullable Producer<String, byte[]> producer;

  /** Does not connect yet. {@code done} hears of each action that has taken effect. */
  public StaffDesk(KafkaConnection kafka, Consumer<StaffAction> done) {
    this.kafka = kafka;
    this.done = done;
  }

  /** Who gets a bed, and from when. */
  @Internal
  public record Admission(
      String device, String label, @Nullable String patientId, @Nullable Instant from) {}

  public synchronized void acknowledge(String user, String device, String alertId, AlertType type)
      throws IOException {
    StaffAction action =
        begin(ActionKind.ACKNOWLEDGE, user, device)
            .setAlertId(alertId)
            .setAlertType(type.name())
            .build();
    log(action);
    done.accept(action);
  }

  /** Raises an alert that is only a test, and returns it. */
  public synchronized Alert drill(String user, String device, boolean asJson) throws IOException {
    StaffAction.Builder action = begin(ActionKind.DRILL, user, device);
    List<Alert> drill = Alerts.drill(device, action.getTime());
    log(action.setAlertId(drill.get(0).getId()).build());
    SchemaTopic.publish(kafka, Alert.getClassSchema());
    for (Alert alert : drill) {
      sendBytes(
          kafka.topics().alerts(),
          alert.getDevice(),
          asJson ? new JsonCodec<>(Alert.class).encode(alert) : encoded(Alert.class, alert));
    }
    return drill.get(0);
  }

  public synchronized void note(String user, String device, String text) throws IOException {
    StaffAction action =
        begin(ActionKind.NOTE, user, device).setNote(checked("a note", text, MAX_NOTE)).build();
    log(action);
    done.accept(action);
  }

  /** Begins a stay in a bed that is free from then on. */
  public synchronized Stay admit(String user, Admission admission, BedRegister register)
      throws IOException {
    return admit(user, admission, UUID.randomUUID().toString(), past(admission.from()), register);
  }

  /**
   * Changes the label, the patient id or the start of the present stay, which keeps its baseline.
   */
  public synchronized Stay correct(String user, Admission admission, BedRegister register)
      throws IOException {
    Stay stay = present(admission.device(), register);
    var merged =
        new Admission(
            admission.device(),
            admission.label(),
            admission.patientId() == null ? stay.getPatientId() : admission.patientId(),
            admission.from());
    return admit(
        user,
        merged,
        stay.getId(),
        admission.from() == null ? stay.getAdmitted() : past(admission.from()),
        register);
  }

  /** Ends the present stay, at a time or else now. */
  public synchronized Stay discharge(
      String user, String device, @Nullable Instant time, BedRegister register) throws IOException {
    Stay stay = Stay.newBuilder(present(device, register)).setDischarged(past(time)).build();
    if (stay.getDischarged().isBefore(stay.getAdmitted())) {
      throw new IllegalArgumentException(
          "the stay in " + device + " began only at " + stay.getAdmitted());
    }
    act(
        begin(ActionKind.DISCHARGE, user, device).build(),
        kafka.topics().stays(),
        stay.getId(),
        stay);
    register.put(stay);
    return stay;
  }

  /** Puts a bed into a ward or, for null, into none. */
  public synchronized void assign(
      String user, String device, @Nullable String ward, BedRegister register) throws IOException {
    Bed before = register.bed(device).orElse(new Bed(device, ""));
    String name = ward == null ? "" : checked("a ward's name", ward, MAX_LABEL);
    if (before.getWardFromFile() && !before.getWard().equalsIgnoreCase(name)) {
      throw new IllegalArgumentException(
          "the ward of %s is given in %s. Change it there"
              .formatted(device, before.getDescribedBy()));
    }
    Bed bed =
        before.getWardFromFile()
            ? before
            : ward == null && before.getDescribedBy() == null
                ? null
                : Bed.newBuilder(before).setWard(name).build();
    act(
        begin(ActionKind.ASSIGN, user, device).setNote(ward == null ? null : name).build(),
        kafka.topics().beds(),
        device,
        bed);
    if (bed == null) {
      register.unassign(device);
    } else {
      register.put(bed);
    }
  }

  /**
   * Switches an alert off for a while or, with null for the time, on again.
   *
   * @param before the device's newest settings, if it has any
   * @return its new settings
   */
  public synchronized AlertSettings mute(
      String user,
      String device,
      MuteName type,
      @Nullable Duration length,
      @Nullable AlertSettings before)
      throws IOException {
    AlertSettings after = fromNowOn(device, before);
    Instant soon = after.getValidFrom();
    StaffAction.Builder action =
        begin(length == null ? ActionKind.UNMUTE : ActionKind.MUTE, user, device)
            .setAlertType(type.name());
    if (length == null) {
      Mutes.unmute(after, type);
    } else {
      Mutes.mute(after, type, soon.plus(length));
      action.setUntil(soon.plus(length).truncatedTo(ChronoUnit.SECONDS));
    }
    act(action.build(), kafka.topics().settings(), device, after);
    return after;
  }

  /** Says whether the person cannot get up. Takes and returns settings as {@link #mute} does. */
  public synchronized AlertSettings setStaysInBed(
      String user, String device, boolean staysInBed, @Nullable AlertSettings before)
      throws IOException {
    AlertSettings after = fromNowOn(device, before);
    after.setStaysInBed(staysInBed);
    ActionKind kind = staysInBed ? ActionKind.STAYS_IN_BED : ActionKind.GETS_UP;
    act(begin(kind, user, device).build(), kafka.topics().settings(), device, after);
    return after;
  }

  /**
   * Says that the bed is empty now, which ends a stop or a search for the person. Takes and returns
   * settings as {@link #mute} does. A change that is waiting keeps its time.
   */
  public synchronized AlertSettings sayEmpty(
      String user, String device, @Nullable AlertSettings before) throws IOException {
    Instant soon = Instant.now().plus(Mutes.NOTICE);
    AlertSettings after =
        before != null && before.getValidFrom().isAfter(soon)
            ? AlertSettings.newBuilder(before).build()
            : fromNowOn(device, before);
    after.setEmptiedAt(soon);
    act(
        begin(ActionKind.BED_EMPTY, user, device).build(),
        kafka.topics().settings(),
        device,
        after);
    return after;
  }

  @Override
  public synchronized void close() {
    if (producer != null) {
      producer.close(Duration.ofSeconds(1));
    }
  }

  private Stay admit(
      String user, Admission admission, String id, Instant from, BedRegister register)
      throws IOException {
    String device = admission.device();
    String patientId = admission.patientId();
    if (patientId != null && !patientId.matches("[A-Za-z0-9.-]{1,64}")) {
      throw new IllegalArgumentException(
          "a patient id is 1 to 64 letters, digits, dots and dashes, as in FHIR");
    }
    for (Stay other : register.stays(device)) {
      Instant free = other.getDischarged();
      if (!other.getId().equals(id) && (free == null || free.isAfter(from))) {
        throw new IllegalArgumentException(
            device
                + (free == null
                    ? " is occupied. Discharge its occupant first"
                    : " was occupied until " + free));
      }
    }
    var stay =
        new Stay(
            id, device, checked("a label", admission.label(), MAX_LABEL), patientId, from, null);
    act(begin(ActionKind.ADMIT, user, device).build(), kafka.topics().stays(), id, stay);
    register.put(stay);
    return stay;
  }

  private static AlertSettings fromNowOn(String device, @Nullable AlertSettings before) {
    Instant soon = Instant.now().plus(Mutes.NOTICE);
    if (before != null && before.getValidFrom().isAfter(soon)) {
      throw new IllegalArgumentException(
          "%s has new thresholds waiting for %s, which this would bring forward"
              .formatted(device, before.getValidFrom()));
    }
    return (before == null ? AlertSettings.newBuilder() : AlertSettings.newBuilder(before))
        .setDevice(device)
        .setValidFrom(soon)
        .clearRetired()
        .build();
  }

  private static Stay present(String device, BedRegister register) {
    return register.stays(device).stream()
        .filter(stay -> stay.getDischarged() == null)
        .reduce((earlier, later) -> later)
        .orElseThrow(() -> new IllegalArgumentException("nobody is admitted to " + device));
  }

  private static Instant past(@Nullable Instant time) {
    Instant now = Instant.now();
    if (time != null && time.isAfter(now)) {
      throw new IllegalArgumentException(time + " is in the future");
    }
    return requireNonNullElse(time, now).truncatedTo(ChronoUnit.MILLIS);
  }

  private static StaffAction.Builder begin(ActionKind kind, String user, String device) {
    checked("a device's name", device, 1024);
    return kind.by(checked("a user's name", user, MAX_LABEL), device, Instant.now());
  }

  private static String checked(String what, String text, int maxCharacters) {
    if (text.isBlank() || text.length() > maxCharacters) {
      throw new IllegalArgumentException(what + " must have 1 to " + maxCharacters + " characters");
    }
    return text.strip();
  }

  private void act(StaffAction action, String topic, String key, @Nullable SpecificRecord effect)
      throws IOException {
    log(action);
    send(topic, key, effect);
    done.accept(action);
  }

  private void log(StaffAction action) throws IOException {
    send(kafka.topics().actions(), action.getId(), action);
  }

  private void send(String topic, String key, @Nullable SpecificRecord record) throws IOException {
    sendBytes(topic, key, record == null ? null : encoded(record.getClass(), record));
  }

  private void sendBytes(String topic, String key, byte @Nullable [] value) throws IOException {
    try {
      connected().send(new ProducerRecord<>(topic, key, value)).get();
    } catch (ExecutionException | KafkaException e) {
      throw kafka.explain(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while writing to " + topic);
    }
  }

  private static <T extends SpecificRecord> byte[] encoded(Class<T> type, SpecificRecord record) {
    return new WireCodec<>(type).encode(type.cast(record));
  }

  private Producer<String, byte[]> connected() throws IOException {
    if (producer == null) {
      // A broker might make a missing topic by itself, without its compaction.
      try (var consumer = kafka.consumer(Map.of())) {
        Consumers.partitions(kafka, consumer, kafka.topics().actions());
      }
      SchemaTopic.publish(
          kafka,
          StaffAction.getClassSchema(),
          Stay.getClassSchema(),
          Bed.getClassSchema(),
          AlertSettings.getClassSchema());
      producer = kafka.producer(IMPATIENT);
    }
    return producer;
  }
}
