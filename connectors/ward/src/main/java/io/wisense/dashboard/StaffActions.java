package io.wisense.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.MuteName;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.ActionKind;
import io.wisense.staff.StaffDesk;
import io.wisense.staff.StayDesk;
import io.wisense.staff.Verdict;
import io.wisense.wardview.WardAlert;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Carries out what is posted from the ward page, if the bed is still as the screen showed it. */
final class StaffActions {
  /** A longer mute is a decision for the care plan, and is set with the thresholds command. */
  private static final int MAX_MUTE_MIN = 24 * 60;

  /** A request is sent again within seconds, if at all. */
  private static final int REMEMBERED = 10_000;

  /**
   * Each kind uses the fields that it needs.
   *
   * @param id the same for a request that is sent again
   * @param stayId the stay that the screen showed, or empty for none
   * @param alertIds the alerts that it showed
   * @param to the bed to move to
   */
  record Request(
      @Nullable String id,
      @Nullable ActionKind kind,
      @Nullable String device,
      @Nullable String stayId,
      @Nullable List<String> alertIds,
      @Nullable MuteName type,
      @Nullable Integer minutes,
      @Nullable String text,
      @Nullable String patientId,
      @Nullable String to,
      @Nullable String replaces,
      @Nullable Verdict verdict) {}

  /** The screen was out of date. */
  static final class ChangedException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    ChangedException(String what) {
      super(what + ". Look again");
    }
  }

  private final WardState ward;
  private final StaffDesk desk;
  private final Set<String> done = new LinkedHashSet<>();

  StaffActions(WardState ward, StaffDesk desk) {
    this.ward = ward;
    this.desk = desk;
  }

  /**
   * Throws an {@link IllegalArgumentException} for a request that makes no sense. One at a time.
   */
  synchronized void carryOut(String user, Request request) throws IOException {
    String id =
        (request.id() == null
                ? UUID.randomUUID()
                : UUID.nameUUIDFromBytes((user + "/" + request).getBytes(UTF_8)))
            .toString();
    if (done.contains(id)) {
      return;
    }
    String device = required("device", request.device());
    List<WardAlert> alerts = alertsOf(device);
    if (request.stayId() != null
        && !request
            .stayId()
            .equals(ward.beds().stayAt(device, Instant.now()).map(Stay::getId).orElse(""))) {
      throw new ChangedException("the occupant of " + device + " has changed");
    }
    perform(user, id, device, request, alerts);
    done.add(id);
    if (done.size() > REMEMBERED) {
      done.remove(done.iterator().next());
    }
  }

  private void perform(
      String user, String id, String device, Request request, List<WardAlert> alerts)
      throws IOException {
    switch (required("kind", request.kind())) {
      case ACKNOWLEDGE -> acknowledge(user, named(request, alerts));
      case VERDICT -> judge(user, named(request, alerts), required("verdict", request.verdict()));
      case MUTE -> mute(user, device, request, alerts);
      case UNMUTE -> desk.limits().mute(user, device, required("type", request.type()), null);
      case BED_EMPTY -> {
        acknowledge(user, endedBy(request, alerts, Alerts::isAboutPerson));
        desk.limits().sayEmpty(user, device);
      }
      case STAYS_IN_BED -> desk.limits().setStaysInBed(user, device, true);
      case GETS_UP -> desk.limits().setStaysInBed(user, device, false);
      case NOTE ->
          desk.note(
              user,
              device,
              id,
              required("text", request.text()),
              standing(device, request.replaces()));
      case WITHDRAW_NOTE ->
          desk.note(
              user, device, id, null, standing(device, required("replaces", request.replaces())));
      case ADMIT -> desk.stays().admit(user, admission(device, request));
      case CORRECT -> desk.stays().correct(user, admission(device, request));
      case MOVE -> {
        alertsOf(required("to", request.to()));
        List<WardAlert> left = endedBy(request, alerts, Alerts::isAboutPerson);
        desk.stays().move(user, device, required("to", request.to()));
        acknowledge(user, left);
      }
      case DISCHARGE -> {
        List<WardAlert> left = endedBy(request, alerts, Alerts::isAboutPerson);
        desk.stays().discharge(user, device, null);
        acknowledge(user, left);
      }
      case ASSIGN -> desk.assign(user, device, blankAsNull(request.text()));
      case ERASE, DRILL, LIMITS ->
          throw new IllegalArgumentException("that is done with a command of wisense");
    }
  }

  private List<WardAlert> alertsOf(String device) {
    return ward.alerts(device)
        .orElseThrow(() -> new IllegalArgumentException("that is no live bed on this page"));
  }

  private void acknowledge(String user, List<WardAlert> alerts) throws IOException {
    for (WardAlert alert : alerts) {
      if (alert.answer() == null || !alert.answer().user().equals(UserText.printable(user))) {
        desk.acknowledge(user, alert.raised());
      }
    }
  }

  private void judge(String user, List<WardAlert> alerts, Verdict verdict) throws IOException {
    acknowledge(user, alerts.stream().filter(alert -> alert.answer() == null).toList());
    for (WardAlert alert : alerts) {
      desk.judge(user, alert.raised(), verdict);
    }
  }

  private void mute(String user, String device, Request request, List<WardAlert> alerts)
      throws IOException {
    MuteName type = required("type", request.type());
    int minutes = required("minutes", request.minutes());
    if (minutes < 1 || minutes > MAX_MUTE_MIN) {
      throw new IllegalArgumentException("a mute lasts 1 to " + MAX_MUTE_MIN + " minutes");
    }
    List<WardAlert> silenced =
        endedBy(
            request,
            alerts,
            alert -> MuteName.of(alert.getType(), alert.getPriority(), alert.getCause()) == type);
    desk.limits().mute(user, device, type, Duration.ofMinutes(minutes));
    acknowledge(user, silenced);
  }

  /**
   * The alerts that a request names. One that came since the screen was drawn is not among them.
   */
  private static List<WardAlert> named(Request request, List<WardAlert> alerts) {
    Set<String> ids = new HashSet<>(required("alert_ids", request.alertIds()));
    List<WardAlert> named =
        alerts.stream().filter(alert -> ids.contains(alert.raised().getId())).toList();
    if (named.isEmpty() || named.size() < ids.size()) {
      throw new IllegalArgumentException("this bed has no such alert");
    }
    return named;
  }

  /**
   * The unanswered alerts of a kind that a request deals with. It may end none that its sender has
   * not seen.
   */
  private static List<WardAlert> endedBy(
      Request request, List<WardAlert> alerts, Predicate<Alert> kind) {
    List<String> seen = request.alertIds();
    List<WardAlert> affected = alerts.stream().filter(alert -> kind.test(alert.raised())).toList();
    if (seen != null
        && affected.stream()
            .anyMatch(alert -> alert.cleared() == null && !seen.contains(alert.raised().getId()))) {
      throw new ChangedException("a new alert has come");
    }
    return affected.stream()
        .filter(
            alert -> alert.awaitsAnswer() && seen != null && seen.contains(alert.raised().getId()))
        .toList();
  }

  private @Nullable StaffAction standing(String device, @Nullable String noteId) {
    return noteId == null
        ? null
        : ward.ward().notes(device).stream()
            .filter(note -> note.getId().equals(noteId))
            .findFirst()
            .orElseThrow(() -> new ChangedException("that note has been changed"));
  }

  private static StayDesk.Admission admission(String device, Request request) {
    return new StayDesk.Admission(
        device, required("text", request.text()), blankAsNull(request.patientId()), null);
  }

  private static @Nullable String blankAsNull(@Nullable String text) {
    return text == null || text.isBlank() ? null : text.strip();
  }

  private static <T> T required(String field, @Nullable T value) {
    if (value == null) {
      throw new IllegalArgumentException("the field " + field + " is missing");
    }
    return value;
  }
}
