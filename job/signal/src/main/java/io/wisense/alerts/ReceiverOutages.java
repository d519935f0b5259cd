package io.wisense.alerts;

import static java.util.Objects.requireNonNullElseGet;

import io.wisense.Internal;
import io.wisense.batches.Assignments;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.facility.ReceiverShare;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * DEVICE_OFFLINE for each receiver of a bed that a facility describes. Savepoints hold this record
 * and those in it.
 */
@Internal
public record ReceiverOutages(List<Receiver> receivers) {
  static final ReceiverOutages NONE = new ReceiverOutages(List.of());

  /** A board boots and joins a network in about 10 s. */
  private static final long NEVER_SEEN_AFTER_MS = 20_000;

  /**
   * One receiver.
   *
   * @param lastMs its last result or, before the first, when it was given to the bed
   * @param silent whether the bed's last result missed it
   */
  @Internal
  public record Receiver(
      String name, long lastMs, boolean heard, boolean silent, List<Episode> episodes) {
    boolean wasSending() {
      return heard && !silent;
    }
  }

  /** False for a bed that is its own only receiver, or has none. It then has its own alert. */
  static boolean applyTo(Respiration result) {
    List<ReceiverShare> shares = result.getReceivers();
    return result.getOffsetS() == null
        && shares.stream().anyMatch(share -> !share.getDevice().equals(result.getDevice()));
  }

  boolean isEmpty() {
    return receivers.isEmpty();
  }

  boolean hasOpenEpisode() {
    return receivers.stream().anyMatch(ReceiverOutages::isTold);
  }

  /** True if all are told to be offline. */
  boolean areAllTold() {
    return !isEmpty() && receivers.stream().allMatch(ReceiverOutages::isTold);
  }

  /** Takes the bed's next result. */
  ReceiverOutages after(
      Respiration result, Thresholds limits, Duration offlineAfter, Consumer<Alert> out) {
    Map<String, Receiver> left = new LinkedHashMap<>();
    receivers.forEach(receiver -> left.put(receiver.name(), receiver));
    List<Receiver> next = new ArrayList<>();
    Instant time = result.getTime();
    for (ReceiverShare share : applyTo(result) ? result.getReceivers() : List.<ReceiverShare>of()) {
      Receiver before =
          requireNonNullElseGet(
              left.remove(share.getDevice()),
              () -> new Receiver(share.getDevice(), time.toEpochMilli(), false, false, List.of()));
      next.add(step(before, share.getState(), result, limits, offlineAfter, out));
    }
    new ReceiverOutages(List.copyOf(left.values())).end(time, Ending.REPLACED, out);
    return new ReceiverOutages(next);
  }

  /** Follows a mute, or its end, while the whole bed is silent. */
  ReceiverOutages reviewed(Instant time, Thresholds limits, Consumer<Alert> out) {
    List<Receiver> next = new ArrayList<>();
    for (Receiver each : receivers) {
      var book = new EpisodeBook(each.name(), each.episodes());
      follow(
          book, each.silent() ? Episode.ofSilence(time.toEpochMilli(), null) : null, time, limits);
      book.take().forEach(out);
      next.add(new Receiver(each.name(), each.lastMs(), each.heard(), each.silent(), book.all()));
    }
    return new ReceiverOutages(next);
  }

  /** Clears what is open. */
  void end(Instant time, Ending ending, Consumer<Alert> out) {
    for (Receiver each : receivers) {
      var book = new EpisodeBook(each.name(), each.episodes());
      book.open().forEach(episode -> book.clear(episode, time, ending));
      book.take().forEach(out);
    }
  }

  private static Receiver step(
      Receiver before,
      String state,
      Respiration result,
      Thresholds limits,
      Duration offlineAfter,
      Consumer<Alert> out) {
    Instant time = result.getTime();
    long silenceMs = time.toEpochMilli() - before.lastMs();
    boolean offline = result.getState() == State.OFFLINE || state.equals(State.OFFLINE.name());
    boolean unheard = state.equals(Assignments.NEVER_SEEN);
    boolean sends = !offline && !unheard;
    boolean overdue = before.silent() || silenceMs >= NEVER_SEEN_AFTER_MS;
    boolean silent = offline || (unheard && overdue);
    var book = new EpisodeBook(before.name(), before.episodes());
    if (sends && before.wasSending() && silenceMs > offlineAfter.toMillis()) {
      book.noteGap(before.lastMs(), time, limits);
    }
    if (silent) {
      // The end of a mute raises it anew, and that episode needs an id of its own.
      long sinceMs = before.silent() ? time.toEpochMilli() : before.lastMs();
      String cause = unheard ? Assignments.NEVER_SEEN : null;
      follow(book, Episode.ofSilence(sinceMs, time.toEpochMilli(), cause), time, limits);
    } else {
      release(book, time, limits);
    }
    book.take().forEach(out);
    long lastMs = sends ? time.toEpochMilli() : before.lastMs();
    return new Receiver(before.name(), lastMs, before.heard() || sends, silent, book.all());
  }

  private static void release(EpisodeBook book, Instant time, Thresholds limits) {
    AlertRule rule = AlertRule.offline(limits);
    book.open()
        .forEach(open -> book.put(open.after(RuleEvidence.ABSENT, time.toEpochMilli(), rule)));
    if (book.get(rule.type()).streak().spans(rule.releaseS())) {
      follow(book, null, time, limits);
    }
  }

  private static void follow(
      EpisodeBook book, @Nullable Episode wanted, Instant time, Thresholds limits) {
    Episode open = book.get(AlertType.DEVICE_OFFLINE);
    boolean muted = limits.mutes(AlertType.DEVICE_OFFLINE);
    if (open.open() && (muted || wanted == null)) {
      book.clear(open, time, muted ? Ending.MUTED : Ending.RECOVERED);
    } else if (open.open()) {
      book.interrupt();
    } else if (wanted != null && !muted) {
      book.raise(wanted);
    }
  }

  private static boolean isTold(Receiver receiver) {
    return receiver.episodes().stream().anyMatch(Episode::open);
  }
}
