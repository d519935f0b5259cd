package io.wisense.signal.gass;

import io.wisense.Internal;
import io.wisense.signal.Sampling;
import io.wisense.signal.Stateful;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.RhythmTest;
import io.wisense.signal.windowing.Window;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The default's GASS. It finds the likeliest breathing frequency, searches for the subcarriers that
 * show it best, and keeps that winner: a chest that stays in its place needs no new weights.
 */
@Internal
public final class FocusedSearch implements SubcarrierSearch, Stateful {
  /** While a run of still frames is young, search each time it has grown by this share. */
  private static final int GROWTH = 8;

  private static final int SEEKING_INTERVAL_S = 6;
  private static final int SETTLED_INTERVAL_S = 20;

  /** Someone who comes in moves, which starts a new run; a room this long empty can wait. */
  private static final int SEEKING_S = 120;

  private final SubcarrierChoice choice;
  private @Nullable Winner winner;
  private long searchedAtS;
  private long lastStillS;
  private long lastEndS;
  private long unsettledS;
  private double evidence;
  private boolean holdsRhythm;

  public FocusedSearch(SubcarrierChoice choice) {
    this.choice = choice;
  }

  @Override
  public RatioStreams streams(Window window, long endS) {
    return new RatioStreams.Weighted(window, winner(window, endS));
  }

  private Winner winner(Window window, long endS) {
    if (window.stillS() - lastStillS != endS - lastEndS || window.stillS() <= lastStillS) {
      winner = null;
      holdsRhythm = false;
      unsettledS = 0;
    }
    lastStillS = window.stillS();
    lastEndS = endS;
    unsettledS++;
    if (winner == null || window.stillS() - searchedAtS >= intervalS(window)) {
      searchedAtS = window.stillS();
      winner = search(window, endS);
    }
    return winner;
  }

  private long intervalS(Window window) {
    int undisturbedS = window.gaps().undisturbedS();
    // A disturbance may have moved the chest.
    if (undisturbedS > Band.SHORT_S && (evidence >= RhythmTest.CLEAR || unsettledS > SEEKING_S)) {
      return Math.min(SETTLED_INTERVAL_S, window.stillS() / 2);
    }
    return Math.min(SEEKING_INTERVAL_S, window.stillS() / GROWTH);
  }

  private Winner search(Window window, long seed) {
    FrequencyScan scan = scan(window);
    boolean found = evidence >= RhythmTest.NEW;
    if (found) {
      unsettledS = 0;
    }
    // Through a pause, keep the weights that saw the chest: they show that it is still.
    if (winner != null && holdsRhythm && !found) {
      return winner;
    }
    holdsRhythm |= found;
    return choice.choose(scan.focus(), winner == null ? List.of() : List.of(winner.genes()), seed);
  }

  /** Scans tails of the window until one has a clear rhythm, and notes the best evidence. */
  private FrequencyScan scan(Window window) {
    ChannelComponents components = ChannelComponents.of(window.rows());
    int heldS = window.rows().length() / Sampling.RATE_HZ;
    FrequencyScan best = new FrequencyScan(components, Band.MAIN_S);
    evidence = best.evidence(window.gaps());
    for (int seconds : new int[] {Band.LONG_S, Band.SHORT_S}) {
      boolean differs = Math.min(seconds, heldS) != Math.min(Band.MAIN_S, heldS);
      if (evidence < RhythmTest.CLEAR && differs) {
        var other = new FrequencyScan(components, seconds);
        double otherEvidence = other.evidence(window.gaps());
        if (seconds == Band.LONG_S
            ? otherEvidence >= evidence
            : otherEvidence > Math.max(evidence, RhythmTest.NEW)) {
          best = other;
          evidence = otherEvidence;
        }
      }
    }
    return best;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeLong(searchedAtS);
    out.writeLong(lastStillS);
    out.writeLong(lastEndS);
    out.writeLong(unsettledS);
    out.writeDouble(evidence);
    out.writeBoolean(holdsRhythm);
    out.writeBoolean(winner != null);
    if (winner != null) {
      winner.writeTo(out);
    }
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    searchedAtS = in.readLong();
    lastStillS = in.readLong();
    lastEndS = in.readLong();
    unsettledS = in.readLong();
    evidence = in.readDouble();
    holdsRhythm = in.readBoolean();
    winner = in.readBoolean() ? Winner.read(in) : null;
  }
}
