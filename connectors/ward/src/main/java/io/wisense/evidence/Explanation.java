package io.wisense.evidence;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.wardview.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why an alert was raised, in a sentence or two. */
@Internal
public final class Explanation {
  /** Of a restless two minutes only the last are told. */
  private static final int MOST_SPELLS = 4;

  private static final int SHORTEST_SPELL_S = 2;
  private static final Duration RATES_TOLD = Duration.ofSeconds(30);

  /** Seconds in a row that showed the same. */
  @Internal
  public record Spell(Glimpse.Sight sight, Instant from, Instant to) {
    long seconds() {
      return Duration.between(from, to).toSeconds();
    }
  }

  private Explanation() {}

  /** {@code clock} writes a time of day. */
  public static String of(String type, AlertEvidence evidence, Function<Instant, String> clock) {
    Instant raised = evidence.raised();
    List<Glimpse> before =
        evidence.seconds().stream().filter(second -> !second.time().isAfter(raised)).toList();
    if (before.isEmpty()) {
      return evidence.earlierBreath() == null
          ? "There are no results of the two minutes before."
          : earlier(evidence, clock) + " There are no results of the two minutes before.";
    }
    if (type.startsWith("RATE_")) {
      return rates(before, raised);
    }
    Instant last = lastBreath(before);
    List<Spell> spells =
        new ArrayList<>(
            spells(evidence, requireNonNullElse(last, raised.minus(AlertEvidence.BEFORE)), raised));
    spells.removeIf(
        spell -> spell.seconds() < SHORTEST_SPELL_S || spell.sight() == Glimpse.Sight.BREATHING);
    String after =
        spells.stream()
            .skip(Math.max(0, spells.size() - MOST_SPELLS))
            .map(spell -> words(spell.sight()) + " for " + Words.length((double) spell.seconds()))
            .collect(Collectors.joining(", then "));
    return (last == null
            ? earlier(evidence, clock)
            : "The last breath was seen at " + clock.apply(last) + ".")
        + (after.isEmpty()
            ? ""
            : (last == null || spells.size() > MOST_SPELLS ? " Before the alert, " : " Then ")
                + after
                + ".");
  }

  /** What was seen between two times. A second that has no result is one without data. */
  public static List<Spell> spells(AlertEvidence evidence, Instant from, Instant to) {
    List<Spell> spells = new ArrayList<>();
    Instant reached = from;
    for (Glimpse second : evidence.seconds()) {
      if (second.time().isAfter(reached) && !second.time().isAfter(to)) {
        Instant start = second.time().minusSeconds(1);
        if (start.isAfter(reached.plusSeconds(1))) {
          extend(spells, new Spell(Glimpse.Sight.NO_DATA, reached, start));
          reached = start;
        }
        // Stillness is only known some seconds after it began.
        while (second.sight() == Glimpse.Sight.STILL
            && !spells.isEmpty()
            && isWithinStillness(spells.get(spells.size() - 1), second)) {
          reached = spells.remove(spells.size() - 1).from();
        }
        extend(spells, new Spell(second.sight(), reached, second.time()));
        reached = second.time();
      }
    }
    if (to.isAfter(reached.plusSeconds(1))) {
      extend(spells, new Spell(Glimpse.Sight.NO_DATA, reached, to));
    }
    return spells;
  }

  /** What a kind of second means, as part of a sentence. */
  public static String words(Glimpse.Sight sight) {
    return switch (sight) {
      case BREATHING -> "breathing was seen";
      case STILL -> "the chest was still";
      case MOVEMENT -> "somebody moved";
      case AWAY -> "the room seemed to have been left";
      case NEIGHBOUR -> "only the next bed was seen";
      case HIDDEN -> "a machine hid the bed";
      case POOR_SIGNAL -> "the signal was too poor";
      case NO_DATA -> "the sensor sent nothing";
      case NOTHING -> "no breathing was found";
    };
  }

  private static boolean isWithinStillness(Spell spell, Glimpse still) {
    return (spell.sight() == Glimpse.Sight.BREATHING || spell.sight() == Glimpse.Sight.NOTHING)
        && !spell.from().isBefore(still.time().minusSeconds(still.stillS()));
  }

  private static void extend(List<Spell> spells, Spell next) {
    boolean goesOn = !spells.isEmpty() && spells.get(spells.size() - 1).sight() == next.sight();
    spells.add(
        goesOn
            ? new Spell(next.sight(), spells.remove(spells.size() - 1).from(), next.to())
            : next);
  }

  /** A rate outlives the last breath by some seconds, so a stillness that follows it says more. */
  private static @Nullable Instant lastBreath(List<Glimpse> before) {
    Instant last = null;
    for (Glimpse second : before) {
      if (second.sight() == Glimpse.Sight.BREATHING) {
        last = second.time();
      } else if (second.sight() == Glimpse.Sight.STILL && last != null) {
        last = Collections.min(List.of(last, second.time().minusSeconds(second.stillS())));
      }
    }
    return last;
  }

  private static String earlier(AlertEvidence evidence, Function<Instant, String> clock) {
    return evidence.earlierBreath() == null
        ? "No breath was seen in the two minutes before."
        : "The last breath was seen within a minute of "
            + clock.apply(evidence.earlierBreath())
            + ".";
  }

  private static String rates(List<Glimpse> before, Instant raised) {
    DoubleSummaryStatistics rates =
        before.stream()
            .filter(second -> second.time().isAfter(raised.minus(RATES_TOLD)))
            .flatMap(second -> Stream.ofNullable(second.rateBpm()))
            .mapToDouble(bpm -> bpm)
            .summaryStatistics();
    return rates.getCount() == 0
        ? "No rate is known of the half minute before."
        : "Breathing was seen up to the alert. In the half minute before, the rate was from %d to %d a minute."
            .formatted(Math.round(rates.getMin()), Math.round(rates.getMax()));
  }
}
