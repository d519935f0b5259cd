package io.wisense.evaluation.people;

import io.wisense.Internal;
import io.wisense.signal.math.Series;
import io.wisense.simulator.chests.ChestWaveform;
import io.wisense.simulator.chests.IrregularBreathing;
import io.wisense.simulator.paths.Roommate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * The people of an evaluation: recorded waveforms, or else the built-in irregular chest.
 *
 * @param recorded by name; empty for the built-in chest
 */
@Internal
public record Chests(Map<String, ChestWaveform> recorded) {
  /** The built-in chest alone. */
  public static final Chests BUILT_IN = new Chests(Map.of());

  /** The chest's reflection over the noise, close to the link and far from it. */
  public static final double NEAR_DB = 5;

  public static final double FAR_DB = -10;
  public static final double PACKETS_PER_S = 50;
  private static final int DRAWS = 20;

  /** A waveform that moves by less than this share of a breath for 9 s has a stop of its own. */
  private static final double STILL_SHARE = 0.3;

  private static final int STILL_S = 9;

  /** Reads waveforms. Files of marked breaths among them are found again beside their waveforms. */
  public static Chests read(List<Path> files, Consumer<String> notes) throws IOException {
    Map<String, ChestWaveform> recorded = new LinkedHashMap<>();
    for (Path file : files) {
      if (!file.toString().endsWith(ChestFile.MARKS_SUFFIX)) {
        String name = ChestFile.name(file);
        recorded.put(
            recorded.containsKey(name) ? file.toString() : name, ChestFile.read(file, notes));
      }
    }
    if (recorded.isEmpty() && !files.isEmpty()) {
      throw new IOException(
          "these files hold only marked breaths. Name the waveforms beside them.");
    }
    return new Chests(recorded);
  }

  /** What the figures rest on, for a section's text. */
  public String describe() {
    return recorded.isEmpty() ? "the built-in irregular chest" : "the recorded chests";
  }

  /**
   * Somebody's breathing, for at least so many seconds. Recordings take turns, from a random start.
   */
  public ChestWaveform any(SplittableRandom random, double seconds) {
    if (recorded.isEmpty()) {
      double rateBpm = random.nextDouble(11, 22);
      return IrregularBreathing.generate(random.nextLong(), timeS -> rateBpm, seconds);
    }
    ChestWaveform chest = List.copyOf(recorded.values()).get(random.nextInt(recorded.size()));
    return chest.from(random.nextInt(Math.max(1, chest.seconds() - (int) seconds)));
  }

  /** As {@link #any}, but a stretch without a stop of its own if there is one, to add one to. */
  public ChestWaveform withoutStop(SplittableRandom random, double seconds) {
    ChestWaveform chest = any(random, seconds);
    for (int left = DRAWS; left > 0 && hasStop(chest, 0, seconds); left--) {
      chest = any(random, seconds);
    }
    return chest;
  }

  /** Somebody other than the sleeper, 10 dB weaker than a sleeper near the link. */
  public Roommate roommate(ChestWaveform sleeper, SplittableRandom random, double seconds) {
    ChestWaveform chest = withoutStop(random, seconds);
    for (int left = DRAWS;
        left > 0
            && Arrays.equals(
                Series.tail(chest.breaths(), DRAWS), Series.tail(sleeper.breaths(), DRAWS));
        left--) {
      chest = withoutStop(random, seconds);
    }
    return new Roommate(chest, NEAR_DB - Roommate.WEAKER_DB);
  }

  /** True if the waveform is still for 9 s somewhere between two times. */
  public static boolean hasStop(ChestWaveform chest, double fromS, double toS) {
    return DoubleStream.iterate(
            Math.max(0, fromS), startS -> startS + STILL_S <= toS, startS -> startS + 1)
        .anyMatch(startS -> chest.range(startS, startS + STILL_S) < STILL_SHARE);
  }
}
