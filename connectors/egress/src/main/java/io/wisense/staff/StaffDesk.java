package io.wisense.staff;

import io.wisense.Internal;
import io.wisense.encodings.Encoding;
import io.wisense.kafka.KafkaConnection;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that staff can do, from the ward page or by command. What makes no sense throws an {@link
 * IllegalArgumentException}. For one action at a time.
 */
@Internal
public final class StaffDesk implements AutoCloseable {
  private static final int MAX_NOTE = 2000;

  private final ActionLog log;
  private final LimitDesk limits;

  /**
   * Does not connect yet.
   *
   * @param register the stays, beds and settings as they are now
   * @param usable whether the job accepts such settings
   * @param done hears of each action that has been logged
   */
  public StaffDesk(
      KafkaConnection kafka,
      Supplier<BedRegister> register,
      Predicate<AlertSettings> usable,
      Consumer<StaffAction> done) {
    log = new ActionLog(kafka, register, done);
    limits = new LimitDesk(log, usable);
  }

  public LimitDesk limits() {
    return limits;
  }

  public StayDesk stays() {
    return new StayDesk(log, limits);
  }

  public void acknowledge(String user, Alert alert) throws IOException {
    log.add(about(alert, ActionKind.ACKNOWLEDGE, user));
  }

  public void judge(String user, Alert alert, Verdict verdict) throws IOException {
    log.add(about(alert, ActionKind.VERDICT, user).setVerdict(verdict.name()));
  }

  /** Raises an alert that is only a test, and returns it. */
  public Alert drill(String user, String device, Encoding ofJob) throws IOException {
    StaffAction.Builder action = log.begin(ActionKind.DRILL, user, device);
    List<Alert> drill = Alerts.drill(device, action.getTime());
    log.add(action.setAlertId(drill.get(0).getId()));
    for (Alert alert : drill) {
      log.write(alert, ofJob);
    }
    return drill.get(0);
  }

  /**
   * Writes a note, or corrects one. Without a text it withdraws one.
   *
   * @param id names it, so that one that is sent twice is there once
   */
  public void note(
      String user, String device, String id, @Nullable String text, @Nullable StaffAction replaces)
      throws IOException {
    StaffAction.Builder action =
        log.begin(text == null ? ActionKind.WITHDRAW_NOTE : ActionKind.NOTE, user, device);
    log.beds()
        .lastStay(device)
        .filter(
            stay ->
                stay.getDischarged() != null
                    && stay.getDischarged().plus(Stays.AFTERMATH).isAfter(action.getTime()))
        .ifPresent(stay -> action.setStayId(stay.getId()));
    if (replaces != null) {
      action
          .setReplaces(replaces.getId())
          .setStayId(
              Optional.ofNullable(replaces.getStayId())
                  .or(
                      () ->
                          log.beds()
                              .stayAt(replaces.getDevice(), replaces.getTime())
                              .map(Stay::getId))
                  .orElse(action.getStayId()));
    }
    log.add(
        action
            .setId(id)
            .setNote(text == null ? null : ActionLog.checked("a note", text, MAX_NOTE)));
  }

  /** Puts a bed into a ward or, for null, into none. */
  public void assign(String user, String device, @Nullable String ward) throws IOException {
    Bed before = log.beds().bed(device).orElse(new Bed(device, ""));
    String name = ward == null ? "" : ActionLog.checked("a ward's name", ward, ActionLog.MAX_LABEL);
    if (before.getWardFromFile() && !before.getWard().equalsIgnoreCase(name)) {
      throw new IllegalArgumentException(
          "the ward of %s is given in %s. Change it there"
              .formatted(device, before.getDescribedBy()));
    }
    log.add(log.begin(ActionKind.ASSIGN, user, device).setNote(ward == null ? null : name));
    if (!before.getWardFromFile()) {
      log.write(
          device,
          ward == null && before.getDescribedBy() == null
              ? null
              : Bed.newBuilder(before).setWard(name).build());
    }
  }

  @Override
  public void close() {
    log.close();
  }

  private StaffAction.Builder about(Alert alert, ActionKind kind, String user) {
    String bed = Alerts.bedOf(alert);
    return log.begin(kind, user, bed)
        .setStayId(log.beds().stayAt(bed, alert.getTime()).map(Stay::getId).orElse(null))
        .setAlertId(alert.getId())
        .setAlertType(Alerts.isDrill(alert) ? Alerts.DRILL : alert.getType().name());
  }
}
