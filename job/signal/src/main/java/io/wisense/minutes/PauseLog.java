package io.wisense.minutes;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.care.Pause;
import io.wisense.signal.stillness.StillnessProof;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pauses of one minute. A result tells of a pause only when breathing returns, so this also
 * follows the count of stillness: the longest pause of a night may be one that never ended.
 *
 * <p>Savepoints hold this class as a Flink POJO, so its fields are public and keep their names.
 */
@Internal
public final class PauseLog {
  /** The start of each pause that this minute has seen, and how far it had got. */
  public List<Long> startsMs = new ArrayList<>();

  public List<Double> lengthsS = new ArrayList<>();

  /** The newest pause, which a later minute may carry on. */
  public long newestStartMs;

  /** When it was last seen to go on; 0 once breathing has returned. */
  public long stillUntilMs;

  void beginMinute() {
    startsMs.clear();
    lengthsS.clear();
  }

  void accept(Respiration result) {
    Double endedS = result.getPauseS();
    double lengthS = requireNonNullElse(endedS, requireNonNullElse(result.getChestStillS(), 0.0));
    if (endedS == null && lengthS < StillnessProof.PAUSE_S) {
      return;
    }
    long timeMs = result.getTime().toEpochMilli();
    long startMs = timeMs - Math.round(lengthS * 1000);
    // A twitch holds the count up, so one pause can seem to have begun at several times.
    if (startMs >= stillUntilMs || timeMs < newestStartMs) {
      newestStartMs = startMs;
    }
    stillUntilMs = endedS == null ? timeMs : 0;
    int known = startsMs.indexOf(newestStartMs);
    if (known < 0) {
      startsMs.add(newestStartMs);
      lengthsS.add(lengthS);
    } else {
      lengthsS.set(known, Math.max(lengthS, lengthsS.get(known)));
    }
  }

  List<Pause> ofThisMinute() {
    return IntStream.range(0, startsMs.size())
        .mapToObj(i -> new Pause(Instant.ofEpochMilli(startsMs.get(i)), lengthsS.get(i)))
        .toList();
  }
}
