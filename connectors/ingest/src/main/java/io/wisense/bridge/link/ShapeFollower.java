package io.wisense.bridge.link;

import io.wisense.bridge.clock.DeviceClock;
import io.wisense.formats.Layout;
import io.wisense.formats.Packet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Sorts packets by the shapes of their channels, and follows one shape. Senders, and one sender's
 * antennas, show as steady shapes between which the packets keep jumping. A movement changes the
 * shape too, but by degrees.
 */
final class ShapeFollower {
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

  /** Two antennas' shapes lie 0.4 apart, and no body moves this far from one packet to the next. */
  private static final double SUDDEN_DISTANCE = 0.25;

  private static final long SUDDEN_US = 100_000;

  /** Corrupt packets have the rest. */
  private static final double NEARLY_ALL = 0.85;

  private static final double MIN_RIVAL_SHARE = 0.08;

  private static final int MAX_HELD = 300;

  record Sorted(Packet packet, ChannelShape shape, ShapeTrack track) {}

  private final long firstLookUs;
  private final Consumer<Sorted> out;
  private final List<Sorted> held = new ArrayList<>();
  private final List<ShapeTrack> tracks = new ArrayList<>();
  private @Nullable Sorted before;
  private @Nullable ShapeTrack followed;

  /** Where the packets last jumped to from the followed shape, if they left it at once. */
  private @Nullable ShapeTrack jumpedTo;

  private long nowUs;
  private int takeovers;
  private int suddenChanges;

  /** Packets wait during a first look of this length, and then go out as they come. */
  ShapeFollower(long firstLookUs, Consumer<Sorted> out) {
    this.firstLookUs = firstLookUs;
    this.out = out;
  }

  void add(Packet packet) {
    Sorted sorted = sort(packet);
    if (followed != null) {
      follow(followed, sorted.track());
      out.accept(sorted);
      return;
    }
    held.add(sorted);
    if (nowUs >= firstLookUs || held.size() == MAX_HELD) {
      endFirstLook();
    }
  }

  /** How often a rival has become the followed shape. */
  int takeovers() {
    return takeovers;
  }

  /** How often the followed shape has given way to another from one packet to the next. */
  int suddenChanges() {
    return suddenChanges;
  }

  long rivals() {
    return tracks.stream().filter(ShapeTrack::isRival).count();
  }

  /**
   * True if the followed shape and its busy rivals have nearly all packets between them. A walker
   * or a fan makes rivals too, but spreads the packets over many shapes.
   */
  boolean isSplit() {
    double all = tracks.stream().mapToDouble(ShapeTrack::weight).sum();
    double rivals =
        tracks.stream()
            .filter(track -> track.isRival() && track.weight() >= MIN_RIVAL_SHARE * all)
            .filter(track -> followed != null && track.isFarFrom(followed))
            .mapToDouble(ShapeTrack::weight)
            .sum();
    return followed != null && rivals > 0 && followed.weight() + rivals >= NEARLY_ALL * all;
  }

  /** True for a packet of no steady shape that comes between the followed ones of a mix. */
  boolean isStray(Sorted sorted) {
    return followed != null
        && (rivals() > 0 || followed.isInterrupted())
        && nowUs - followed.heardUs() <= AWAY_US
        && followed.compares(sorted.packet().layout())
        && !sorted.track().equals(followed);
  }

  /** Chooses from what waits. Of shapes that are about as busy, the strongest wins. */
  void endFirstLook() {
    if (held.isEmpty()) {
      return;
    }
    double most = busiest(track -> true).orElseThrow().weight();
    ShapeTrack first =
        tracks.stream()
            .filter(track -> EQUALS_FACTOR * track.weight() >= most)
            .max(Comparator.comparingDouble(ShapeTrack::amplitude))
            .orElseThrow();
    followed = first;
    judgeAgainst(first);
    held.forEach(out);
    held.clear();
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
    if (before != null && before.track().equals(followed)) {
      boolean sudden = stepUs <= SUDDEN_US && shape.distanceTo(before.shape()) > SUDDEN_DISTANCE;
      jumpedTo = sudden ? track : null;
    }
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

  /** Settles which shape to follow, now that a packet of {@code heard} has come. */
  private void follow(ShapeTrack current, ShapeTrack heard) {
    long awayUs = nowUs - current.heardUs();
    ShapeTrack chosen = current;
    if (heard.isRival()) {
      if (awayUs > STOPPED_US || heard.weight() > TAKEOVER_FACTOR * current.weight()) {
        takeovers++;
        chosen = heard;
      }
    } else if (awayUs > CHANGED_US || heard.weight() > TAKEOVER_FACTOR * current.weight()) {
      chosen =
          busiest(track -> !track.isRival() && nowUs - track.heardUs() <= AWAY_US).orElse(heard);
      if (!chosen.equals(current)) {
        suddenChanges += isSuddenChange(current, chosen) ? 1 : 0;
        chosen.succeed(current);
        tracks.remove(current);
      }
    }
    followed = chosen;
    if (heard.equals(chosen)) {
      judgeAgainst(chosen);
    }
  }

  private boolean isSuddenChange(ShapeTrack from, ShapeTrack to) {
    double all = tracks.stream().mapToDouble(ShapeTrack::weight).sum();
    return to.equals(jumpedTo)
        && to.isFarFrom(from)
        && from.weight() + to.weight() >= NEARLY_ALL * all;
  }

  private void judgeAgainst(ShapeTrack chosen) {
    double allPackets = tracks.stream().mapToDouble(ShapeTrack::weight).sum();
    tracks.forEach(track -> track.judgeAgainst(chosen, allPackets));
  }

  private Optional<ShapeTrack> busiest(Predicate<ShapeTrack> eligible) {
    return tracks.stream().filter(eligible).max(Comparator.comparingDouble(ShapeTrack::weight));
  }
}
