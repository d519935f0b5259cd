package io.wisense.dashboard;

import io.wisense.schemas.UserText;
import io.wisense.schemas.care.StaffAction;
import io.wisense.wardview.Words;
import org.jspecify.annotations.Nullable;

/** Something that staff did, as the page shows it. For a note, {@code subject} is its text. */
record LogEntry(
    String id,
    String device,
    long timeMs,
    String user,
    String deed,
    String subject,
    @Nullable Long untilMs) {
  static LogEntry of(StaffAction action) {
    return new LogEntry(
        action.getId(),
        UserText.printable(action.getDevice()),
        action.getTime().toEpochMilli(),
        UserText.printable(action.getUser()),
        Words.deed(action),
        Words.subject(action),
        action.getUntil() == null ? null : action.getUntil().toEpochMilli());
  }
}
