package io.wisense.fhir;

import io.wisense.delivery.SkipLog;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.BedRegister;
import io.wisense.wardview.ActionBook;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decides which Observations an interval gives, and says why where it gives none. */
record ObservationPolicy(
    ObservationSettings settings, BedRegister register, ActionBook actions, SkipLog skips) {
  /** FHIR's own rule. Other programs write stays too, and the id becomes part of a reference. */
  private static final Pattern PATIENT_ID = Pattern.compile("[A-Za-z0-9.-]{1,64}");

  private static final Duration TO_LAST_MOMENT = Duration.ofMinutes(1).minusMillis(1);

  /** The minutes are one device's, oldest first. */
  List<RateObservation> observe(String device, Instant start, Collection<MinuteSummary> minutes) {
    Map<Stay, List<MinuteSummary>> byStay = new LinkedHashMap<>();
    for (MinuteSummary minute : minutes) {
      stayThroughout(minute)
          .ifPresent(stay -> byStay.computeIfAbsent(stay, key -> new ArrayList<>()).add(minute));
    }
    if (byStay.isEmpty()) {
      skips.note("Left out: intervals in which nobody was admitted", device);
    }
    List<RateObservation> observations = new ArrayList<>();
    byStay.forEach(
        (stay, own) -> {
          var observation = new RateObservation(stay, start, settings.intervalMin(), own);
          objection(observation)
              .ifPresentOrElse(
                  why -> skips.note("Left out: intervals " + why, device),
                  () -> observations.add(observation));
        });
    return observations;
  }

  /** What has become of an Observation that has waited, by the stays as they are now. */
  List<RateObservation> again(RateObservation earlier) {
    return observe(earlier.stay().getDevice(), earlier.start(), earlier.minutes());
  }

  /** The minute in which a bed changes hands is nobody's. */
  private Optional<Stay> stayThroughout(MinuteSummary minute) {
    Optional<Stay> first = register.stayAt(minute.getDevice(), minute.getTime());
    Instant last = minute.getTime().plus(TO_LAST_MOMENT);
    boolean erased =
        actions.isErased(minute.getDevice(), minute.getTime())
            || actions.isErased(minute.getDevice(), last);
    return !erased && first.equals(register.stayAt(minute.getDevice(), last))
        ? first
        : Optional.empty();
  }

  private Optional<String> objection(RateObservation observation) {
    String patientId = observation.stay().getPatientId();
    if (patientId == null) {
      return Optional.of("of a stay without a patient id");
    }
    if (!PATIENT_ID.matcher(patientId).matches()) {
      return Optional.of(
          "of a stay whose patient id is not 1 to 64 letters, digits, dots and dashes");
    }
    if (observation.coveragePercent() < settings.minCoveragePercent()) {
      return Optional.of("with a rate in under " + settings.minCoveragePercent() + "% of the time");
    }
    return Optional.empty();
  }
}
