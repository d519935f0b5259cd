package io.wisense.staff;

import io.wisense.Internal;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.care.MuteName;
import io.wisense.schemas.care.SettingsSchedule;
import io.wisense.schemas.care.StaffAction;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of the {@link StaffDesk} that changes a bed's limits and mutes. */
@Internal
public final class LimitDesk {
  private final ActionLog log;
  private final Predicate<AlertSettings> usable;

  LimitDesk(ActionLog log, Predicate<AlertSettings> usable) {
    this.log = log;
    this.usable = usable;
  }

  /** Switches an alert off for a while or, with null for the time, on again. */
  public void mute(String user, String device, MuteName type, @Nullable Duration length)
      throws IOException {
    AlertSettings after = fromNowOn(device);
    StaffAction.Builder action =
        log.begin(length == null ? ActionKind.UNMUTE : ActionKind.MUTE, user, device)
            .setAlertType(type.name());
    if (length == null) {
      Mutes.unmute(after, type);
    } else {
      action.setUntil(after.getValidFrom().plus(length).truncatedTo(ChronoUnit.SECONDS));
      Mutes.mute(after, type, action.getUntil());
    }
    log.add(action);
    log.write(after);
  }

  /** Says whether the person cannot get up. */
  public void setStaysInBed(String user, String device, boolean staysInBed) throws IOException {
    AlertSettings after = fromNowOn(device);
    after.setStaysInBed(staysInBed);
    log.add(log.begin(staysInBed ? ActionKind.STAYS_IN_BED : ActionKind.GETS_UP, user, device));
    log.write(after);
  }

  /**
   * Says that the bed is empty now, which ends a stop or a search for the person. A change that is
   * waiting keeps its time.
   */
  public void sayEmpty(String user, String device) throws IOException {
    AlertSettings after = waitingOrFromNowOn(device);
    after.setEmptiedAt(soon());
    log.add(log.begin(ActionKind.BED_EMPTY, user, device));
    log.write(after);
  }

  /** Logs a change of settings that the caller writes. */
  public void announce(String user, String device, String change) throws IOException {
    log.add(log.begin(ActionKind.LIMITS, user, device).setNote(change));
  }

  /**
   * Gives a bed the defaults again. The job hears of the discharge first, so a muted stop does not
   * sound.
   */
  void end(String device) throws IOException {
    if (newest(device)
        .filter(own -> !SettingsSchedule.setsNothing(own) && own.getRetired() == null)
        .isPresent()) {
      log.write(SettingsSchedule.defaultsFrom(device, soon()));
    }
  }

  /**
   * Keeps what was set for a bed while it stood free, but for the mutes of alerts about a person.
   */
  void begin(String device, Instant freeSince) throws IOException {
    if (newest(device).filter(own -> own.getValidFrom().isBefore(freeSince)).isPresent()) {
      end(device);
    }
    List<AlertSettings> holding = holding(device);
    List<AlertSettings> unmuted = holding(device);
    unmuted.forEach(
        own ->
            Stream.of(MuteName.values())
                .filter(MuteName::isAboutPerson)
                .forEach(type -> Mutes.unmute(own, type)));
    if (!unmuted.stream()
        .map(LimitDesk::mutes)
        .toList()
        .equals(holding.stream().map(LimitDesk::mutes).toList())) {
      for (AlertSettings own : unmuted) {
        log.write(own);
      }
    }
  }

  /** Gives one bed another's limits, and its mutes but for those of the sensor. */
  void carry(String from, String to) throws IOException {
    for (AlertSettings own : holding(from)) {
      own.setDevice(to);
      own.setEmptiedAt(null);
      Stream.of(MuteName.values())
          .filter(type -> !type.isAboutPerson())
          .forEach(type -> Mutes.unmute(own, type));
      if (!SettingsSchedule.setsNothing(own) || newest(to).isPresent()) {
        log.write(own);
      }
    }
  }

  private static Set<String> mutes(AlertSettings settings) {
    Set<String> names = new HashSet<>(settings.getMuted());
    Optional.ofNullable(settings.getMutedUntil()).ifPresent(timed -> names.addAll(timed.keySet()));
    return names;
  }

  /** Copies of what holds from now on, and of the changes that wait. */
  private List<AlertSettings> holding(String device) {
    Instant soon = soon();
    SettingsSchedule schedule = log.beds().settings(device);
    AlertSettings present =
        AlertSettings.newBuilder(
                schedule.at(soon, usable).orElse(SettingsSchedule.defaultsFrom(device, soon)))
            .setValidFrom(soon)
            .clearRetired()
            .build();
    return Stream.concat(
            Stream.of(present),
            schedule.after(soon).changes().stream()
                .filter(usable)
                .map(later -> AlertSettings.newBuilder(later).build()))
        .toList();
  }

  private AlertSettings waitingOrFromNowOn(String device) {
    List<AlertSettings> holding = holding(device);
    return holding.get(holding.size() - 1);
  }

  private AlertSettings fromNowOn(String device) {
    List<AlertSettings> holding = holding(device);
    if (holding.size() > 1) {
      throw new IllegalArgumentException(
          "%s has new thresholds waiting for %s, which this would bring forward"
              .formatted(device, holding.get(1).getValidFrom()));
    }
    return holding.get(0);
  }

  private Optional<AlertSettings> newest(String device) {
    return log.beds().settings(device).at(Instant.MAX, usable);
  }

  private static Instant soon() {
    return Instant.now().plus(Mutes.NOTICE).truncatedTo(ChronoUnit.MILLIS);
  }
}
