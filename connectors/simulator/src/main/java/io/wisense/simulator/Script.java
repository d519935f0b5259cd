package io.wisense.simulator;

import io.wisense.Internal;
import io.wisense.simulator.chests.ChestWaveform;
import io.wisense.simulator.chests.IrregularBreathing;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What happens in a room, episode after episode. It repeats when it has run out. */
public record Script(List<Episode> episodes) {
  private static final double USUAL_BPM = 15;

  /** Refuses an empty script. */
  public Script {
    if (episodes.isEmpty()) {
      throw new IllegalArgumentException("a script needs at least one episode");
    }
    episodes = List.copyOf(episodes);
  }

  /** A script of these episodes. */
  public static Script of(Episode... episodes) {
    return new Script(List.of(episodes));
  }

  /** Reads {@code ACTIVITY[@RATE]:SECONDS,...}, for example {@code breathing@15:60,pause:20}. */
  public static Script parse(String text) {
    return new Script(Arrays.stream(text.split(",", -1)).map(Script::parseEpisode).toList());
  }

  private static Episode parseEpisode(String text) {
    String[] parts = text.strip().split("[@:]", -1);
    try {
      Activity activity = Activity.valueOf(parts[0].toUpperCase(Locale.ROOT));
      if (parts.length != (activity.hasRate() ? 3 : 2)) {
        throw new IllegalArgumentException("wrong number of parts");
      }
      double rateBpm = activity.hasRate() ? Double.parseDouble(parts[1]) : 0;
      return new Episode(activity, Double.parseDouble(parts[parts.length - 1]), rateBpm, 0);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "'%s' is no episode. Write breathing, shallow, fading, waxing or exercise with @RATE:SECONDS and a rate of 1 to 120, or empty, pause, fidgeting, twitching, turning, shifting, walking or strolling with :SECONDS."
              .formatted(text),
          e);
    }
  }

  /** The length of one pass. */
  public double seconds() {
    return episodes.stream().mapToDouble(Episode::seconds).sum();
  }

  /** A chest that follows this script's rates as irregularly as a real one. */
  @Internal
  public ChestWaveform irregularChest(long seed, double seconds) {
    double usualBpm =
        episodes.stream()
            .filter(episode -> episode.activity().isBreathing())
            .mapToDouble(Episode::rateBpm)
            .filter(rateBpm -> rateBpm > 0)
            .findFirst()
            .orElse(USUAL_BPM);
    return IrregularBreathing.generate(
        seed, timeS -> at(timeS).rateBpm() > 0 ? at(timeS).rateBpm() : usualBpm, seconds);
  }

  /** The episode that is going on at a time since the start. */
  public Episode at(double timeS) {
    double leftS = Math.max(0, timeS) % seconds();
    for (Episode episode : episodes) {
      leftS -= episode.seconds();
      if (leftS < 0) {
        return episode;
      }
    }
    return episodes.get(episodes.size() - 1);
  }
}
