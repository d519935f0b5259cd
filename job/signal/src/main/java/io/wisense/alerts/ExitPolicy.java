package io.wisense.alerts;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.facility.Assignment;
import io.wisense.text.DailyHours;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What follows when somebody seems to have left. One link cannot tell that from a collapse in the
 * middle of a walk, so it is the facility's choice.
 *
 * @param notBackS how long after their last breath they are reported; 0 for never
 * @param notBackHours when that may be. With neither, an admitted bed has 30 minutes at night
 * @param staysInBed true if nothing counts as an exit
 */
@Internal
public record ExitPolicy(
    @Nullable Integer notBackS,
    @Nullable DailyHours notBackHours,
    boolean staysInBed,
    ZoneId zone,
    DailyHours night)
    implements Serializable {
  /** Twice as long as a slow trip to the toilet. */
  private static final int USUAL_NOT_BACK_S = 1800;

  private static final int MAX_NOT_BACK_S = 86_400;

  static final ExitPolicy DEFAULTS =
      new ExitPolicy(
          null, null, false, ZoneId.systemDefault(), DailyHours.parse("", DailyHours.USUAL_NIGHT));

  /** Refuses a time that makes no sense. */
  public ExitPolicy {
    if (notBackS != null && (notBackS < 0 || notBackS > MAX_NOT_BACK_S)) {
      throw new IllegalArgumentException(
          "not_back_s is %s, but must be from 0 to %s".formatted(notBackS, MAX_NOT_BACK_S));
    }
  }

  ExitPolicy with(AlertSettings settings) {
    String hours = settings.getNotBackHours();
    return new ExitPolicy(
        settings.getNotBackS() == null ? notBackS : settings.getNotBackS(),
        hours == null ? notBackHours : DailyHours.parse("not_back_hours", hours),
        requireNonNullElse(settings.getStaysInBed(), staysInBed),
        zone,
        night);
  }

  /** Throws if the facility's zone or night is none. */
  ExitPolicy in(Assignment facility) {
    String hours = facility.getNightHours();
    return new ExitPolicy(
        notBackS,
        notBackHours,
        staysInBed,
        facility.getTimeZone() == null ? zone : ZoneId.of(facility.getTimeZone()),
        hours == null ? night : DailyHours.parse("night_hours", hours));
  }

  /** Whether somebody who stays away is ever reported. */
  boolean mayReport(boolean admitted) {
    return staysInBed || (notBackS == null ? admitted || notBackHours != null : notBackS > 0);
  }

  /** The limit that holds at a time; 0 for none. */
  int notBackS(Instant time, boolean admitted) {
    boolean usual = notBackS == null && notBackHours == null;
    if (usual && !admitted) {
      return 0;
    }
    DailyHours hours = usual ? night : notBackHours;
    return hours == null || hours.contain(LocalTime.ofInstant(time, zone))
        ? requireNonNullElse(notBackS, USUAL_NOT_BACK_S)
        : 0;
  }
}
