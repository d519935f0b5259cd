package io.wisense.wardview;

import io.wisense.Internal;
import io.wisense.consumers.TopicRoute;
import io.wisense.schemas.Topics;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.StaffAction;
import io.wisense.staff.ActionKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What staff have done, as far back as Kafka holds it, and what they have had erased. Thread-safe.
 */
@Internal
public final class ActionBook {
  /** Thirty days of a dozen a day in each of 500 beds. */
  private static final int KEPT = 200_000;

  private final Map<String, StaffAction> byId = new LinkedHashMap<>();
  private final Map<String, Set<StaffAction>> notesByDevice = new HashMap<>();
  private final Map<String, List<StaffAction>> erasuresByDevice = new HashMap<>();
  private final Map<String, StaffAction> answers = new HashMap<>();
  private final Map<String, StaffAction> verdicts = new HashMap<>();

  /** What a reader must follow to keep it up to date. */
  public TopicRoute<?> route(Topics topics) {
    return TopicRoute.compacted(topics.actions(), StaffAction.class, this::add, this::remove);
  }

  /** Of the notes among some actions, those that have been neither corrected nor withdrawn. */
  public static List<StaffAction> standingNotes(Collection<StaffAction> actions) {
    Set<String> replaced =
        actions.stream()
            .map(StaffAction::getReplaces)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    return actions.stream()
        .filter(
            action ->
                ActionKind.NOTE.is(action)
                    && action.getNote() != null
                    && !replaced.contains(action.getId()))
        .toList();
  }

  /** An action that comes again changes nothing. */
  public synchronized void add(StaffAction action) {
    if (byId.putIfAbsent(action.getId(), action) != null) {
      return;
    }
    if (ActionKind.ACKNOWLEDGE.is(action)) {
      answers.putIfAbsent(action.getAlertId(), action);
    } else if (ActionKind.VERDICT.is(action)) {
      verdicts.merge(
          action.getAlertId(),
          action,
          (one, other) -> one.getTime().isAfter(other.getTime()) ? one : other);
    } else if (ActionKind.NOTE.is(action) || ActionKind.WITHDRAW_NOTE.is(action)) {
      notesByDevice
          .computeIfAbsent(action.getDevice(), device -> new LinkedHashSet<>())
          .add(action);
    } else if (ActionKind.ERASE.is(action)
        && action.getSince() != null
        && action.getUntil() != null) {
      erasuresByDevice.computeIfAbsent(action.getDevice(), device -> new ArrayList<>()).add(action);
    }
    if (byId.size() > KEPT) {
      StaffAction oldest = byId.values().iterator().next();
      remove(oldest.getId());
      answers.remove(oldest.getAlertId(), oldest);
      verdicts.remove(oldest.getAlertId(), oldest);
    }
  }

  /** The first to acknowledge an alert. */
  public synchronized @Nullable Acknowledgement answer(String alertId) {
    StaffAction first = answers.get(alertId);
    return first == null
        ? null
        : new Acknowledgement(UserText.printable(first.getUser()), first.getTime().toEpochMilli());
  }

  /** The newest verdict on an alert. */
  public synchronized @Nullable String verdict(String alertId) {
    return Optional.ofNullable(verdicts.get(alertId)).map(StaffAction::getVerdict).orElse(null);
  }

  public synchronized boolean isErased(String device, Instant time) {
    return erasuresByDevice.getOrDefault(device, List.of()).stream()
        .anyMatch(
            erasure -> !time.isBefore(erasure.getSince()) && time.isBefore(erasure.getUntil()));
  }

  /** The standing notes that were written at some beds, oldest first. */
  synchronized List<StaffAction> notes(Collection<String> devices) {
    return standingNotes(
        devices.stream()
            .flatMap(device -> notesByDevice.getOrDefault(device, Set.of()).stream())
            .filter(note -> !isErased(note.getDevice(), note.getTime()))
            .sorted(Comparator.comparing(StaffAction::getTime))
            .toList());
  }

  /** The newest that are wanted and not erased, newest first. */
  public synchronized List<StaffAction> newest(int most, Predicate<StaffAction> wanted) {
    return byId.values().stream()
        .filter(wanted)
        .filter(
            action ->
                ActionKind.ERASE.is(action) || !isErased(action.getDevice(), action.getTime()))
        .sorted(Comparator.comparing(StaffAction::getTime).reversed())
        .limit(most)
        .toList();
  }

  /** An acknowledgement that is taken off the topic was given all the same. */
  private synchronized void remove(String id) {
    StaffAction gone = byId.remove(id);
    if (gone != null) {
      notesByDevice.getOrDefault(gone.getDevice(), new HashSet<>()).remove(gone);
    }
  }
}
