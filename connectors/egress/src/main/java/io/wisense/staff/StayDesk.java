package io.wisense.staff;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.care.Stay;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The part of the {@link StaffDesk} that begins and ends stays. Limits and mutes go with them. */
@Internal
public final class StayDesk {
  private final ActionLog log;
  private final LimitDesk limits;

  /** Who gets a bed, and from when. */
  @Internal
  public record Admission(
      String device, String label, @Nullable String patientId, @Nullable Instant from) {}

  StayDesk(ActionLog log, LimitDesk limits) {
    this.log = log;
    this.limits = limits;
  }

  /** Begins a stay in a bed that is free from then on. */
  public Stay admit(String user, Admission admission) throws IOException {
    String device = admission.device();
    Stay stay =
        checked(
            new Stay(
                UUID.randomUUID().toString(),
                device,
                admission.label(),
                admission.patientId(),
                past(admission.from()),
                null));
    log.add(log.begin(ActionKind.ADMIT, user, device).setStayId(stay.getId()));
    limits.begin(device, log.beds().lastStay(device).map(Stay::getDischarged).orElse(Instant.MIN));
    log.write(stay);
    return stay;
  }

  /**
   * Changes the label, the patient id or the start of the present stay, which keeps its baseline.
   * An empty id removes it.
   */
  public Stay correct(String user, Admission admission) throws IOException {
    Stay.Builder changed = Stay.newBuilder(present(admission.device())).setLabel(admission.label());
    Optional.ofNullable(admission.patientId())
        .ifPresent(id -> changed.setPatientId(id.isEmpty() ? null : id));
    Optional.ofNullable(admission.from()).ifPresent(from -> changed.setAdmitted(past(from)));
    Stay stay = checked(changed.build());
    log.add(log.begin(ActionKind.CORRECT, user, admission.device()));
    // A wrong id must not stay behind in a bed that they have moved from.
    for (Stay earlier : log.beds().withEarlierBeds(stay).stream().skip(1).toList()) {
      log.write(
          Stay.newBuilder(earlier)
              .setLabel(stay.getLabel())
              .setPatientId(stay.getPatientId())
              .build());
    }
    log.write(stay);
    return stay;
  }

  /** Ends the present stay, at a time or else now. */
  public Stay discharge(String user, String device, @Nullable Instant time) throws IOException {
    Stay stay = ended(device, past(time));
    log.add(log.begin(ActionKind.DISCHARGE, user, device));
    log.write(stay);
    limits.end(device);
    return stay;
  }

  /** Returns the stay in the other bed, which continues the present one. */
  public Stay move(String user, String from, String to) throws IOException {
    Instant now = past(null);
    Stay old = ended(from, now);
    if (from.equals(to)) {
      throw new IllegalArgumentException("that is the same bed");
    }
    Stay next =
        checked(
            new Stay(
                UUID.randomUUID().toString(),
                to,
                old.getLabel(),
                old.getPatientId(),
                now,
                null,
                old.getId()));
    log.add(log.begin(ActionKind.MOVE, user, from).setNote("to " + to));
    log.add(log.begin(ActionKind.MOVE, user, to).setStayId(next.getId()).setNote("from " + from));
    // In this order, a failure on the way leaves the person expected in two beds, and never in
    // none.
    limits.carry(from, to);
    log.write(next);
    log.write(old);
    limits.end(from);
    return next;
  }

  private Stay ended(String device, Instant time) {
    Stay stay = Stay.newBuilder(present(device)).setDischarged(time).build();
    if (time.isBefore(stay.getAdmitted())) {
      throw new IllegalArgumentException(
          "the stay in " + device + " began only at " + stay.getAdmitted());
    }
    return stay;
  }

  private Stay checked(Stay stay) {
    String patientId = stay.getPatientId();
    if (patientId != null && !patientId.matches("[A-Za-z0-9.-]{1,64}")) {
      throw new IllegalArgumentException(
          "a patient id is 1 to 64 letters, digits, dots and dashes, as in FHIR");
    }
    for (Stay other : log.beds().stays()) {
      boolean own = other.getId().equals(stay.getId()) || other.getId().equals(stay.getMovedFrom());
      if (!own
          && (other.getDischarged() == null || other.getDischarged().isAfter(stay.getAdmitted()))) {
        requireApart(stay, other);
      }
    }
    stay.setLabel(ActionLog.checked("a label", stay.getLabel(), ActionLog.MAX_LABEL));
    return stay;
  }

  private static void requireApart(Stay stay, Stay other) {
    Instant free = other.getDischarged();
    if (other.getDevice().equals(stay.getDevice())) {
      throw new IllegalArgumentException(
          stay.getDevice()
              + (free == null
                  ? " is occupied. Discharge its occupant first"
                  : " was occupied until " + free));
    }
    if (stay.getPatientId() != null && stay.getPatientId().equals(other.getPatientId())) {
      throw new IllegalArgumentException(
          "that patient "
              + (free == null
                  ? "is in " + other.getDevice() + ". Move them instead"
                  : "was in " + other.getDevice() + " until " + free));
    }
  }

  private Stay present(String device) {
    return log.beds().stays(device).stream()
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
}
