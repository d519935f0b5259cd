package io.wisense.tracker;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Cause;
import io.wisense.signal.ChestView;
import io.wisense.signal.Movement;
import org.jspecify.annotations.Nullable;

/**
 * What the stages have measured in one second.
 *
 * @param plain false for a rate so doubtful that it does not end a stop
 * @param stillS for how long the chest is proven still; 0 if it is not
 * @param cause how a stillness began, or why an earlier release had lost the person
 * @param earlier what an earlier release had decided, and the tracker takes over
 */
@Internal
public record Evidence(
    Link link,
    ChestView chest,
    boolean plain,
    double stillS,
    Movement movement,
    boolean otherBreathes,
    @Nullable Cause cause,
    @Nullable Decision earlier) {
  /** A second of which nothing is known. */
  public static final Evidence BLIND =
      new Evidence(Link.BLIND, ChestView.UNCLEAR, false, 0, Movement.NONE, false, null, null);

  /** Confidence is the chance of being within 1 bpm. Irregular breathing stays below this. */
  private static final double SURE_CONFIDENCE = 0.5;

  /** What the link was good for. */
  public enum Link {
    WORKING,
    /** It gave a rate or none, and no word on the chest, as in the paper profile. */
    RATES_ONLY,
    BLIND
  }

  /** A state, and whether the room was known to be empty in it. */
  public record Decision(BedState state, boolean roomIsEmpty) {}

  /** The evidence in a result. */
  public static Evidence of(Respiration result) {
    Double stillS = result.getChestStillS();
    boolean moves = stillS != null && stillS == 0;
    boolean sure = requireNonNullElse(result.getConfidence(), 1.0) >= SURE_CONFIDENCE;
    boolean measured = result.getChest() != null;
    return new Evidence(
        link(result),
        measured ? named(ChestView.class, result.getChest(), ChestView.UNCLEAR) : guess(result),
        moves || (sure && stillS == null),
        requireNonNullElse(stillS, 0.0),
        named(Movement.class, result.getMovement(), Movement.NONE),
        result.getSecondRateBpm() != null,
        result.getCause() == null
            ? null
            : named(Cause.class, result.getCause(), Cause.BREATHING_NOT_SEEN),
        measured ? null : decision(result));
  }

  boolean isBreath() {
    return chest == ChestView.BREATHING;
  }

  private static Link link(Respiration result) {
    if (result.getState() == State.POOR_SIGNAL || result.getState() == State.OFFLINE) {
      return Link.BLIND;
    }
    return result.getChest() == null ? Link.RATES_ONLY : Link.WORKING;
  }

  private static ChestView guess(Respiration result) {
    Double stillS = result.getChestStillS();
    if (stillS != null && stillS > 0) {
      return ChestView.QUIET;
    }
    if (result.getRateBpm() != null) {
      return ChestView.BREATHING;
    }
    if (Cause.INTERFERENCE.name().equals(result.getCause())) {
      return ChestView.HIDDEN;
    }
    return stillS == null ? ChestView.UNCLEAR : ChestView.MOVING;
  }

  /** Before 0.3.0 the stages decided, and their results and saved states say what. */
  private static @Nullable Decision decision(Respiration result) {
    boolean empty = Occupancy.ABSENT.name().equals(result.getOccupancy());
    if (result.getBedState() != null) {
      return new Decision(named(BedState.class, result.getBedState(), BedState.UNSEEN), empty);
    }
    boolean hidden =
        Cause.INTERFERENCE.name().equals(result.getCause()) && result.getState() == State.NO_RHYTHM;
    if (hidden || Cause.BREATHING_NOT_SEEN.name().equals(result.getCause())) {
      return new Decision(BedState.UNSEEN, false);
    }
    return empty ? new Decision(BedState.AWAY, true) : null;
  }

  /** A later release may write names that this one does not know. */
  private static <E extends Enum<E>> E named(Class<E> type, @Nullable String name, E otherwise) {
    for (E each : type.getEnumConstants()) {
      if (each.name().equals(name)) {
        return each;
      }
    }
    return otherwise;
  }
}
