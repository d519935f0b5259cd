package io.wisense.fhir;

import io.wisense.delivery.ArrivalClock;
import io.wisense.delivery.Letter;
import io.wisense.delivery.LetterOutbox;
import io.wisense.delivery.LetterSource;
import io.wisense.fhir.DeviceInterval.Phase;
import io.wisense.schemas.care.MinuteSummary;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Collects one partition's minutes into intervals, and makes letters of those that are over.
 *
 * <p>An open interval holds the group's offset, so a restart reads parts of finished ones again.
 * The mark gives the offset up to which all that closed was dealt with, and those are passed over.
 */
final class IntervalCollector implements LetterSource<MinuteSummary> {
  /** For the job to restart and catch up. A later minute still counts if none has been sent. */
  private static final Duration GRACE = Duration.ofMinutes(2);

  /** A job that restarts repeats only what came after its last checkpoint. */
  private static final int REMEMBERED_PER_DEVICE = 3;

  private static final int WHOLE_MINUTE_S = 60;

  /** An Observation on its way, and the place at which its interval closed. */
  record Posting(RateObservation observation, int partition, long closedAtOffset) {}

  private final int partition;
  private final ObservationPolicy policy;
  private final LetterOutbox<Posting> outbox;
  private final Duration length;
  private final long dealtWithBeforeOffset;
  private final ArrivalClock arrivals = new ArrivalClock();
  private final Map<String, Deque<DeviceInterval>> recentByDevice = new HashMap<>();
  private final Set<DeviceInterval> open = new LinkedHashSet<>();
  private final List<DeviceInterval> closed = new ArrayList<>();
  private long nextOffset;

  IntervalCollector(
      int partition, String mark, ObservationPolicy policy, LetterOutbox<Posting> outbox) {
    this.partition = partition;
    this.policy = policy;
    this.outbox = outbox;
    length = Duration.ofMinutes(policy.settings().intervalMin());
    // Intervals of another length closed at other records.
    boolean usable = mark.matches(length.toMinutes() + " \\d{1,18}");
    dealtWithBeforeOffset = usable ? Long.parseLong(mark.substring(mark.indexOf(' ') + 1)) : 0;
  }

  @Override
  public void accept(MinuteSummary minute, ConsumerRecord<String, byte[]> record) {
    nextOffset = record.offset() + 1;
    if (minute.getOffsetS() != null) {
      policy.skips().note("Left out: minutes of replayed files", minute.getDevice());
      return;
    }
    Deque<DeviceInterval> recent =
        recentByDevice.computeIfAbsent(minute.getDevice(), device -> new ArrayDeque<>());
    DeviceInterval interval = intervalOf(minute, record, recent);
    recent.stream()
        .filter(other -> other.start.isBefore(interval.start))
        .forEach(earlier -> close(earlier, record.offset()));
    if (!interval.add(minute)) {
      return;
    }
    if (interval.phase == Phase.IDLE) {
      interval.phase = Phase.OPEN;
      open.add(interval);
    }
    Duration left = Duration.between(minute.getTime(), interval.start.plus(length));
    interval.deadline = arrivals.of(record).plus(left).plus(GRACE);
    if (left.toSeconds() <= WHOLE_MINUTE_S && minute.getSeconds() >= WHOLE_MINUTE_S) {
      close(interval, record.offset());
    }
  }

  @Override
  public void decide(@Nullable Instant readUntil) {
    if (readUntil != null) {
      arrivals.readUntil(readUntil);
      open.stream()
          .filter(interval -> interval.deadline.isBefore(readUntil))
          .toList()
          .forEach(silent -> close(silent, nextOffset));
    }
    closed.forEach(this::observe);
    closed.clear();
    policy.skips().report(Instant.now());
  }

  @Override
  public OptionalLong firstHeldOffset() {
    return Stream.concat(open.stream(), closed.stream())
        .mapToLong(interval -> interval.firstRecord.offset())
        .min();
  }

  @Override
  public String mark() {
    // Letters are older than closed intervals, and both are in the order in which they closed.
    long offset =
        outbox
            .letters()
            .map(Letter::message)
            .filter(posting -> posting.partition() == partition)
            .map(Posting::closedAtOffset)
            .findFirst()
            .orElse(closed.isEmpty() ? nextOffset : closed.get(0).closedAtOffset);
    return length.toMinutes() + " " + Math.max(offset, dealtWithBeforeOffset);
  }

  private DeviceInterval intervalOf(
      MinuteSummary minute, ConsumerRecord<String, byte[]> record, Deque<DeviceInterval> recent) {
    long timeS = minute.getTime().getEpochSecond();
    Instant start = Instant.ofEpochSecond(timeS - Math.floorMod(timeS, length.toSeconds()));
    for (DeviceInterval known : recent) {
      if (known.start.equals(start)) {
        return known;
      }
    }
    if (recent.size() == REMEMBERED_PER_DEVICE) {
      close(recent.removeFirst(), record.offset());
    }
    recent.addLast(new DeviceInterval(minute.getDevice(), start, record));
    return recent.getLast();
  }

  private void close(DeviceInterval interval, long offset) {
    if (!open.remove(interval)) {
      return;
    }
    if (offset < dealtWithBeforeOffset) {
      interval.phase = Phase.IDLE;
      return;
    }
    interval.phase = Phase.CLOSED;
    interval.closedAtOffset = offset;
    closed.add(interval);
  }

  private void observe(DeviceInterval interval) {
    List<RateObservation> observations =
        policy.observe(interval.device, interval.start, interval.minutes.values());
    interval.phase = observations.isEmpty() ? Phase.IDLE : Phase.OBSERVED;
    for (RateObservation observation : observations) {
      outbox.add(
          new Letter<>(
              new Posting(observation, partition, interval.closedAtOffset),
              observation.stay().getId(),
              interval.device + " from " + interval.start,
              interval.firstRecord));
    }
  }
}
