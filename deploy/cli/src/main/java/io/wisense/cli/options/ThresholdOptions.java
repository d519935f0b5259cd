package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.alerts.Thresholds;
import io.wisense.cli.process.UsageException;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.MuteName;
import io.wisense.staff.Mutes;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What {@code thresholds set} changes. */
@Internal
public final class ThresholdOptions {

  @Option(names = "--rate-high", paramLabel = "BPM", description = "RATE_HIGH at this or above.")
  private @Nullable Integer rateHighBpm;

  @Option(names = "--rate-low", paramLabel = "BPM", description = "RATE_LOW at this or below.")
  private @Nullable Integer rateLowBpm;

  @Option(names = "--rate-hold", paramLabel = "SECONDS", description = "How long a rate must hold.")
  private @Nullable Integer rateHoldS;

  @Option(
      names = "--chest-still",
      paramLabel = "SECONDS",
      description = "How long a still chest takes to raise BREATHING_STOPPED.")
  private @Nullable Integer chestStillS;

  @Option(
      names = "--signal-poor-hold",
      paramLabel = "SECONDS",
      description = "How long a poor signal takes to raise SIGNAL_POOR.")
  private @Nullable Integer signalPoorHoldS;

  @Option(
      names = "--group-pauses",
      paramLabel = "true|false",
      arity = "1",
      description =
          "Whether an advisory stands in for alerts of pauses that keep ending by themselves.")
  private @Nullable Boolean groupPauses;

  @Option(
      names = "--not-back",
      paramLabel = "SECONDS",
      description =
          "Report somebody who seems to have left this long after their last breath; 0 for never.")
  private @Nullable Integer notBackS;

  @Option(
      names = "--not-back-hours",
      paramLabel = "FROM-TO",
      description = "The local hours in which that may be, such as 22:00-07:00.")
  private @Nullable String notBackHours;

  @Option(
      names = "--stays-in-bed",
      paramLabel = "true|false",
      arity = "0..1",
      fallbackValue = "true",
      description = "This person cannot get up, so nothing counts as an exit.")
  private @Nullable Boolean staysInBed;

  @Option(
      names = "--mute",
      paramLabel = "TYPE",
      split = ",",
      description = "Switch alerts off: ${COMPLETION-CANDIDATES}.")
  private List<MuteName> mute = new ArrayList<>();

  @Option(
      names = "--for",
      paramLabel = "MINUTES",
      description = "End that mute after this long. Default: it lasts until --unmute.")
  private @Nullable Integer muteMin;

  @Option(
      names = "--unmute",
      paramLabel = "TYPE",
      split = ",",
      description = "Switch them on again.")
  private List<MuteName> unmute = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "From when this holds, such as 2026-12-21T22:00:00Z. Default: in 2 s.")
  private @Nullable OffsetDateTime from;

  /** What it changes, for the log of staff actions. */
  public String describe() {
    return CommandSpec.forAnnotatedObject(this).options().stream()
        .filter(option -> option.getValue() != null && !List.of().equals(option.getValue()))
        .map(
            option ->
                option.longestName().substring(2)
                    + " "
                    + String.valueOf((Object) option.getValue()).replaceAll("[\\[\\]]", ""))
        .collect(Collectors.joining(", "));
  }

  public void requireAny() {
    if (muteMin != null && (mute.isEmpty() || muteMin < 1)) {
      throw new UsageException("--for goes with --mute, and must be 1 or more");
    }
    if (mute.isEmpty()
        && unmute.isEmpty()
        && Stream.of(
                rateHighBpm,
                rateLowBpm,
                rateHoldS,
                chestStillS,
                signalPoorHoldS,
                groupPauses,
                notBackS,
                notBackHours,
                staysInBed)
            .allMatch(Objects::isNull)) {
      throw new UsageException("name a threshold to change, such as --rate-high 30");
    }
  }

  /** Returns the device's new settings, or refuses values that make no sense. */
  public AlertSettings applyTo(String device, @Nullable AlertSettings before) {
    var builder = before == null ? AlertSettings.newBuilder() : AlertSettings.newBuilder(before);
    builder.clearRetired();
    Optional.ofNullable(rateHighBpm).ifPresent(builder::setRateHighBpm);
    Optional.ofNullable(rateLowBpm).ifPresent(builder::setRateLowBpm);
    Optional.ofNullable(rateHoldS).ifPresent(builder::setRateHoldS);
    Optional.ofNullable(chestStillS).ifPresent(builder::setChestStillS);
    Optional.ofNullable(signalPoorHoldS).ifPresent(builder::setSignalPoorHoldS);
    Optional.ofNullable(groupPauses).ifPresent(builder::setGroupPauses);
    Optional.ofNullable(notBackS).ifPresent(builder::setNotBackS);
    Optional.ofNullable(notBackHours).ifPresent(builder::setNotBackHours);
    Optional.ofNullable(staysInBed).ifPresent(builder::setStaysInBed);
    AlertSettings after = builder.setDevice(device).setValidFrom(validFrom(before)).build();
    Instant until = muteMin == null ? null : after.getValidFrom().plus(Duration.ofMinutes(muteMin));
    mute.forEach(type -> Mutes.mute(after, type, until));
    unmute.forEach(type -> Mutes.unmute(after, type));
    try {
      Thresholds.DEFAULTS.with(after);
      return after;
    } catch (IllegalArgumentException e) {
      if (leavesALimitToTheJob(after) && String.valueOf(e.getMessage()).startsWith("rate_")) {
        throw new UsageException(
            e.getMessage()
                + ". The limit that is not set was taken as its built-in default; if the job's"
                + " differs, give both --rate-high and --rate-low");
      }
      throw new UsageException(e);
    }
  }

  /** Whether one rate limit is being set, and the other is a default that only the job knows. */
  public boolean leavesALimitToTheJob(AlertSettings after) {
    return (rateHighBpm != null && after.getRateLowBpm() == null)
        || (rateLowBpm != null && after.getRateHighBpm() == null);
  }

  private Instant validFrom(@Nullable AlertSettings before) {
    if (from != null) {
      return from.toInstant();
    }
    Instant soon = Instant.now().plus(Mutes.NOTICE);
    if (before != null && before.getValidFrom().isAfter(soon)) {
      throw new UsageException(
          ("%s has a change waiting for %s, which this would bring forward. Give --from with the"
                  + " time at which both are to begin, or drop all its thresholds with"
                  + " `thresholds reset`")
              .formatted(UserText.printable(before.getDevice()), before.getValidFrom()));
    }
    return soon;
  }
}
