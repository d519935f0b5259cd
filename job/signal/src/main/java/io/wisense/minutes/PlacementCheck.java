package io.wisense.minutes;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Cause;
import io.wisense.signal.ChestView;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Judges where the boards stand, by one device's last minute with a still person. */
@Internal
public final class PlacementCheck {
  /** A capture of a minute gives a few results less. */
  private static final int MINUTE_S = 57;

  /** The first half of the minute is for finding the person. */
  private static final int JUDGED_S = 30;

  /** A still person stirs for a second or two. */
  private static final int MAX_MOTION_S = 5;

  /**
   * Real takes of a still person with this many rates kept a rate for 88% or more of the next two
   * minutes. Of those with fewer, half fell below 65%.
   */
  private static final int MIN_RATES = 24;

  /** A turn can cost 12 dB. Simulated chests that start with this much mostly keep their rate. */
  private static final double GOOD_SSNR_DB = 7;

  /** The words that an installer sees. */
  public enum Grade {
    GOOD,
    FAIR,
    TOO_WEAK
  }

  /** A grade, and what to do about it. */
  public record Verdict(Grade grade, String advice) {}

  private record Seen(State state, double ssnrDb, boolean crowded, boolean hidden) {}

  private final Deque<Seen> minute = new ArrayDeque<>();
  private long lastMs;

  /** Takes the device's next result. */
  public void add(Respiration result) {
    long timeMs = result.getTime().toEpochMilli();
    if (Math.abs(timeMs - lastMs) > JUDGED_S * 1000L || result.getState() == State.OFFLINE) {
      minute.clear();
    }
    lastMs = timeMs;
    @Nullable Double ssnrDb = result.getSsnrDb();
    minute.add(
        new Seen(
            result.getState(),
            ssnrDb == null ? 0 : ssnrDb,
            Cause.TWO_PEOPLE.name().equals(result.getCause()),
            ChestView.HIDDEN.name().equals(result.getChest())));
    if (minute.size() > MINUTE_S) {
      minute.remove();
    }
  }

  /** Empty until there has been a minute without much movement. */
  public Optional<Verdict> verdict() {
    long motionS = minute.stream().filter(seen -> seen.state == State.MOTION).count();
    if (minute.size() < MINUTE_S || motionS > MAX_MOTION_S) {
      return Optional.empty();
    }
    List<Seen> judged =
        minute.stream().skip(MINUTE_S - JUDGED_S).filter(s -> s.state != State.MOTION).toList();
    List<Seen> rates = judged.stream().filter(seen -> seen.state == State.BREATHING).toList();
    if (judged.size() - rates.size() > JUDGED_S - MIN_RATES) {
      return Optional.of(new Verdict(Grade.TOO_WEAK, cure(judged)));
    }
    if (mostly(rates, Seen::crowded)) {
      return fair("Another person is as strong. Move both boards closer to this bed.");
    }
    return mostly(rates, seen -> seen.ssnrDb >= GOOD_SSNR_DB)
        ? Optional.of(new Verdict(Grade.GOOD, "Check it again with the person on each side."))
        : fair(
            "It may lose the person after a turn. Move one board by a hand's width, or closer to the bed.");
  }

  private static Optional<Verdict> fair(String advice) {
    return Optional.of(new Verdict(Grade.FAIR, advice));
  }

  private static String cure(List<Seen> judged) {
    if (mostly(judged, seen -> seen.state == State.POOR_SIGNAL)) {
      return "Too few packets arrive. Move the boards closer together, or try another channel.";
    }
    return mostly(judged, Seen::hidden)
        ? "A fan or another machine hides the bed. Move it away from the line between the boards."
        : "If somebody lay still in the bed, move the boards closer to it, so that the line between them passes the chest.";
  }

  private static boolean mostly(List<Seen> seconds, Predicate<Seen> holds) {
    return 2 * seconds.stream().filter(holds).count() > seconds.size();
  }
}
