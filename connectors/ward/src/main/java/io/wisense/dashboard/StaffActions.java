package io.wisense.dashboard;

import static java.util.Objects.requireNonNull;

import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.care.MuteName;
import io.wisense.staff.ActionKind;
import io.wisense.staff.StaffDesk;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries out what is posted from the ward page. */
record StaffActions(WardState ward, StaffDesk desk) {
  /** A longer mute is a decision for the care plan, and is set with the thresholds command. */
  private static final int MAX_MUTE_MIN = 24 * 60;

  /** Each kind uses the fields that it needs. */
  record Request(
      @Nullable ActionKind kind,
      @Nullable String device,
      @Nullable List<String> alertIds,
      @Nullable MuteName type,
      @Nullable Integer minutes,
      @Nullable String text,
      @Nullable String patientId) {}

  /**
   * Throws an {@link IllegalArgumentException} for a request that makes no sense. One at a time.
   */
  synchronized void carryOut(String user, Request request) throws IOException {
    String device = required("device", request.device());
    List<AlertEntry> episodes =
        ward.episodes(device)
            .orElseThrow(() -> new IllegalArgumentException("that is no live bed on this page"));
    switch (required("kind", request.kind())) {
      case ACKNOWLEDGE ->
          acknowledge(user, device, required("alert_ids", request.alertIds()), episodes);
      case MUTE -> mute(user, device, request, length(required("minutes", request.minutes())));
      case UNMUTE -> mute(user, device, request, null);
      case BED_EMPTY -> hold(desk.sayEmpty(user, device, ward.newestSettings(device)));
      case STAYS_IN_BED ->
          hold(desk.setStaysInBed(user, device, true, ward.newestSettings(device)));
      case GETS_UP -> hold(desk.setStaysInBed(user, device, false, ward.newestSettings(device)));
      case NOTE -> desk.note(user, device, required("text", request.text()));
      case ADMIT ->
          desk.admit(
              user,
              new StaffDesk.Admission(
                  device, required("text", request.text()), blankAsNull(request.patientId()), null),
              ward.beds());
      case DISCHARGE -> desk.discharge(user, device, null, ward.beds());
      case ASSIGN -> desk.assign(user, device, blankAsNull(request.text()), ward.beds());
      case ERASE, DRILL ->
          throw new IllegalArgumentException("that is done with a command of wisense");
    }
  }

  /** The ids are those that the screen showed, so an alert that came meanwhile is not answered. */
  private void acknowledge(String user, String device, List<String> ids, List<AlertEntry> episodes)
      throws IOException {
    var byId = new HashMap<String, AlertEntry>();
    episodes.forEach(episode -> byId.put(episode.id(), episode));
    if (ids.isEmpty() || !byId.keySet().containsAll(ids)) {
      throw new IllegalArgumentException("this bed has no such alert");
    }
    for (String id : new LinkedHashSet<>(ids)) {
      desk.acknowledge(user, device, id, requireNonNull(byId.get(id)).type());
    }
  }

  private void mute(String user, String device, Request request, @Nullable Duration length)
      throws IOException {
    hold(
        desk.mute(
            user, device, required("type", request.type()), length, ward.newestSettings(device)));
  }

  /** The next action builds on these settings, also before their topic has been read. */
  private void hold(AlertSettings written) {
    ward.changeLimits(book -> book.add(written));
  }

  private static Duration length(int minutes) {
    if (minutes < 1 || minutes > MAX_MUTE_MIN) {
      throw new IllegalArgumentException("a mute lasts 1 to " + MAX_MUTE_MIN + " minutes");
    }
    return Duration.ofMinutes(minutes);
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
