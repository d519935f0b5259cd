package io.wisense.evidence;

import io.wisense.Internal;
import io.wisense.consumers.TopicSlice;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Respiration;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a bed's results showed around an alert.
 *
 * @param seconds oldest first, each once; empty if Kafka no longer had them
 * @param earlierBreath about when breathing was last seen before those, if that is known
 */
@Internal
public record AlertEvidence(
    Instant raised, List<Glimpse> seconds, @Nullable Instant earlierBreath) {
  public static final Duration BEFORE = Duration.ofMinutes(2);
  public static final Duration AFTER = Duration.ofSeconds(30);

  /** Results reach Kafka a little after their time, and a bed's clock may be a little off. */
  public static final Duration SLACK = Duration.ofSeconds(10);

  /** A job that has caught up wrote its results long after their time. More is not searched. */
  private static final Duration LONGEST_BACKLOG = Duration.ofHours(1);

  /** Of those results that lie around the alert. */
  public static AlertEvidence of(Instant raised, Collection<Respiration> results) {
    var byTime = new TreeMap<Instant, Glimpse>();
    results.stream()
        .filter(result -> isAround(raised, result))
        .forEach(result -> byTime.put(result.getTime(), Glimpse.of(result)));
    return new AlertEvidence(raised, List.copyOf(byTime.values()), null);
  }

  /**
   * Reads it from Kafka, as far as it is there yet.
   *
   * @param written when Kafka got the alert
   */
  public static AlertEvidence fetch(
      KafkaConnection kafka, String bed, boolean live, Instant raised, Instant written)
      throws IOException {
    Instant earliest =
        Collections.max(
            List.of(Collections.min(List.of(raised, written)), written.minus(LONGEST_BACKLOG)));
    List<Respiration> results = new ArrayList<>();
    new TopicSlice(
            kafka.topics().respiration(),
            Set.of(bed),
            earliest.minus(BEFORE).minus(SLACK),
            written.plus(AFTER).plus(SLACK))
        .read(
            kafka,
            Respiration.class,
            result -> {
              if ((result.getOffsetS() == null) == live && isAround(raised, result)) {
                results.add(result);
              }
            });
    return of(raised, results);
  }

  /** Reads what {@link #text} has written. */
  public static AlertEvidence parse(Instant raised, String text, @Nullable Instant earlierBreath) {
    return new AlertEvidence(raised, text.lines().map(Glimpse::parse).toList(), earlierBreath);
  }

  /** The same with only some of its seconds. */
  public AlertEvidence only(Predicate<Instant> kept) {
    return new AlertEvidence(
        raised,
        seconds.stream().filter(second -> kept.test(second.time())).toList(),
        earlierBreath);
  }

  /** A line for each second, some 7 kB in all. */
  public String text() {
    return seconds.stream().map(Glimpse::line).collect(Collectors.joining("\n"));
  }

  private static boolean isAround(Instant raised, Respiration result) {
    return !result.getTime().isBefore(raised.minus(BEFORE))
        && !result.getTime().isAfter(raised.plus(AFTER));
  }
}
