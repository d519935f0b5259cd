package io.wisense.bridge.link;

import io.wisense.Internal;
import io.wisense.bridge.clock.DeviceClock;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.formats.Layout;
import io.wisense.formats.Mac;
import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows one sender among packets that name none. Senders show as steady channel shapes between
 * which the packets keep jumping. A movement changes the shape too, but by degrees, so nothing is
 * left out until such a mix has been seen, nor while the followed shape is away.
 */
@Internal
public final class SenderSeparator {
  /** At one packet in two, beacons jump ten times in this time. */
  private static final long FIRST_LOOK_US = 2_000_000;

  private static final int MAX_HELD = 300;

  /** A real RuView log has twelve shapes for a node, half of them from single packets. */
  private static final int MAX_TRACKS = 24;

  /** Three beacons. After that, packets of an unknown shape may be the followed sender's. */
  private static final long AWAY_US = 320_000;

  /** A followed shape that is away for this long has changed, and a new shape takes its place. */
  private static final long CHANGED_US = 1_000_000;

  /** If only other senders are heard for this long, the followed one has stopped. */
  private static final long STOPPED_US = 3_000_000;

  /** Another sender takes over with this many times the packets. Each change costs a warm-up. */
  private static final double TAKEOVER_FACTOR = 2;

  /** Over the first look, beacons that are lost make equal senders differ by up to this factor. */
  private static final double EQUALS_FACTOR = 1.6;

  /** A longer step may be a wild value, and counts as no time. */
  private static final long MAX_STEP_US = 2_000_000;

  private final SourceCounts tally;
  private final Consumer<Packet> next;
  private final List<ShapeTrack> tracks = new ArrayList<>();
  private final List<Sorted> held = new ArrayList<>();
  private @Nullable Sorted before;
  private @Nullable ShapeTrack followed;
  private long nowUs;

  /** Stands in for an address: one less at each change of sender, and so never a real one. */
  private long transmitter = Mac.NONE;

  private record Sorted(Packet packet, ChannelShape shape, ShapeTrack track) {}

  public SenderSeparator(SourceCounts tally, Consumer<Packet> next) {
    this.tally = tally;
    this.next = next;
  }

  public void add(Packet packet) {
    if (packet.radio().transmitter() != Mac.NONE) {
      endFirstLook();
      next.accept(packet);
      return;
    }
    Sorted sorted = sort(packet);
    if (followed != null) {
      pass(sorted, follow(followed, sorted.track()));
      return;
    }
    held.add(sorted);
    if (nowUs >= FIRST_LOOK_US || held.size() == MAX_HELD) {
      endFirstLook();
    }
  }

  /** Chooses from what has been heard, if no sender is chosen yet. */
  public void endFirstLook() {
    if (!held.isEmpty()) {
      // Of senders that are about as busy, the strongest shows a breath best.
      double most = busiest(track -> true).orElseThrow().weight();
      ShapeTrack first =
          tracks.stream()
              .filter(track -> EQUALS_FACTOR * track.weight() >= most)
              .max(Comparator.comparingDouble(ShapeTrack::amplitude))
              .orElseThrow();
      followed = first;
      judgeAgainst(first);
      held.forEach(sorted -> pass(sorted, first));
      held.clear();
    }
  }

  private Sorted sort(Packet packet) {
    var shape = ChannelShape.of(packet);
    long stepUs =
        before == null ? 0 : (int) (DeviceClock.ticks(packet) - DeviceClock.ticks(before.packet()));
    if (stepUs > 0 && stepUs <= MAX_STEP_US) {
      nowUs += stepUs;
      tracks.forEach(track -> track.fade(stepUs));
    }
    // The busiest in reach, not the nearest, so that one sender's packets do not split in two.
    ShapeTrack track =
        busiest(each -> each.distanceTo(packet.layout(), shape) <= each.reach())
            .orElseGet(() -> newTrack(packet.layout(), shape));
    track.add(shape, before == null ? shape : before.shape(), nowUs);
    before = new Sorted(packet, shape, track);
    return before;
  }

  private ShapeTrack newTrack(Layout layout, ChannelShape shape) {
    if (tracks.size() == MAX_TRACKS) {
      tracks.stream()
          .filter(track -> !track.equals(followed))
          .min(Comparator.comparingDouble(ShapeTrack::weight))
          .ifPresent(tracks::remove);
    }
    var track = new ShapeTrack(layout, shape);
    tracks.add(track);
    return track;
  }

  /** The track to follow now that a packet of {@code heard} has come. */
  private ShapeTrack follow(ShapeTrack current, ShapeTrack heard) {
    long awayUs = nowUs - current.heardUs();
    ShapeTrack chosen = current;
    if (heard.isRival()) {
      if (awayUs > STOPPED_US || heard.weight() > TAKEOVER_FACTOR * current.weight()) {
        transmitter--;
        chosen = heard;
      }
    } else if (awayUs > CHANGED_US || heard.weight() > TAKEOVER_FACTOR * current.weight()) {
      chosen =
          busiest(track -> !track.isRival() && nowUs - track.heardUs() <= AWAY_US).orElse(heard);
      if (!chosen.equals(current)) {
        chosen.succeed(current);
        tracks.remove(current);
      }
    }
    followed = chosen;
    if (heard.equals(chosen)) {
      judgeAgainst(chosen);
    }
    return chosen;
  }

  private void judgeAgainst(ShapeTrack chosen) {
    double allPackets = tracks.stream().mapToDouble(ShapeTrack::weight).sum();
    tracks.forEach(track -> track.judgeAgainst(chosen, allPackets));
  }

  private void pass(Sorted sorted, ShapeTrack chosen) {
    long rivals = tracks.stream().filter(ShapeTrack::isRival).count();
    ShapeTrack track = sorted.track();
    boolean stray =
        (rivals > 0 || chosen.isInterrupted())
            && nowUs - chosen.heardUs() <= AWAY_US
            && chosen.compares(sorted.packet().layout())
            && !track.equals(chosen);
    if (track.isRival() || stray) {
      tally.skip(Reason.OTHER_TRANSMITTER);
      tally.sendersByShape((int) Math.max(1, rivals) + 1);
    } else {
      next.accept(
          transmitter == Mac.NONE ? sorted.packet() : sorted.packet().withTransmitter(transmitter));
    }
  }

  private Optional<ShapeTrack> busiest(Predicate<ShapeTrack> eligible) {
    return tracks.stream().filter(eligible).max(Comparator.comparingDouble(ShapeTrack::weight));
  }
}
