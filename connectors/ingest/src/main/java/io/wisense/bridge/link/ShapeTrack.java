package io.wisense.bridge.link;

import io.wisense.formats.Layout;

/** Packets of one channel shape, which may drift, as a body near the path makes it do. */
final class ShapeTrack {
  /** Counts fade with this time constant, so that they tell of the last several seconds. */
  private static final double MEMORY_US = 10e6;

  /** The shape follows the last five packets: half a second of beacons. */
  private static final double MIN_LEARNING_SHARE = 0.2;

  /** The scatter creeps to the median distance by this factor, so that strays do not widen it. */
  private static final double SCATTER_STEP = 1.04;

  /** Rounding to whole numbers alone scatters a shape by this much. */
  private static final double MIN_SCATTER = 0.005;

  /** The senders of a real RuView log scatter by 0.015 to 0.05. */
  private static final double USUAL_SCATTER = 0.025;

  /** Two senders' shapes lie this many scatters apart; neighbours along a movement do not. */
  private static final double APART_SCATTERS = 4;

  private static final double FAR_SCATTERS = 6;

  /** The nearest two senders of a real RuView log are 0.19 apart, and this is half of that. */
  private static final double MIN_REACH = 0.09;

  private static final double MAX_REACH = 0.2;

  /** A movement jumps into a shape now and then; another sender does so again and again. */
  private static final double MIN_JUMPS = 4;

  /** Chance jumps grow with the packet rate: a real walk at 110 a second reaches the four above. */
  private static final double MIN_JUMPS_PER_PACKET = 0.015;

  private static final double MIN_JUMP_SHARE = 0.2;

  /**
   * No shape of a single sender comes near both in real captures of walking or of corrupt packets.
   */
  private static final double MIN_INTERRUPTIONS = 8;

  private static final double MIN_INTERRUPTED_SHARE = 0.3;

  private final Layout layout;
  private ChannelShape shape;
  private double scatter = USUAL_SCATTER;
  private double packets;
  private double jumps;
  private long heardUs;
  private boolean rival;

  ShapeTrack(Layout layout, ChannelShape shape) {
    this.layout = layout;
    this.shape = shape;
  }

  /** Infinite for a packet whose shape is of other subcarriers. */
  double distanceTo(Layout otherLayout, ChannelShape other) {
    return compares(otherLayout) ? shape.distanceTo(other) : Double.POSITIVE_INFINITY;
  }

  boolean compares(Layout other) {
    return ChannelShape.compares(layout, other);
  }

  /** How far from the shape a packet of this track may lie. */
  double reach() {
    return Math.max(MIN_REACH, Math.min(MAX_REACH, APART_SCATTERS * scatter));
  }

  void add(ChannelShape next, ChannelShape packetBefore, long nowUs) {
    if (packets > 0) {
      scatter =
          Math.max(
              MIN_SCATTER,
              shape.distanceTo(next) > scatter ? scatter * SCATTER_STEP : scatter / SCATTER_STEP);
      jumps +=
          next.distanceTo(packetBefore) > Math.max(MIN_REACH, APART_SCATTERS * scatter) ? 1 : 0;
    }
    packets++;
    shape = shape.towards(next, Math.max(MIN_LEARNING_SHARE, 1 / packets));
    heardUs = nowUs;
  }

  /** Takes the place of a shape that has changed, and with it its standing against rivals. */
  void succeed(ShapeTrack changed) {
    packets = Math.max(packets, changed.packets);
  }

  void fade(long elapsedUs) {
    double kept = Math.exp(-elapsedUs / MEMORY_US);
    packets *= kept;
    jumps *= kept;
  }

  /** Notes whether this is another sender than the followed one, which has just been heard. */
  void judgeAgainst(ShapeTrack followed, double allPackets) {
    double minJumps = Math.max(MIN_JUMPS, MIN_JUMPS_PER_PACKET * allPackets);
    rival =
        jumps >= Math.max(minJumps, MIN_JUMP_SHARE * packets)
            && followed.jumps >= minJumps
            && compares(followed.layout)
            && isApartFrom(followed);
  }

  private boolean isApartFrom(ShapeTrack other) {
    return shape.distanceTo(other.shape)
        > Math.max(MIN_REACH, APART_SCATTERS * Math.max(scatter, other.scatter));
  }

  /** True if the two are so far apart, for their scatter, that no movement runs between them. */
  boolean isFarFrom(ShapeTrack other) {
    return shape.distanceTo(other.shape)
        > Math.max(MAX_REACH, FAR_SCATTERS * Math.max(scatter, other.scatter));
  }

  /** True if other shapes keep coming between its packets, even if none of them is steady. */
  boolean isInterrupted() {
    return jumps >= Math.max(MIN_INTERRUPTIONS, MIN_INTERRUPTED_SHARE * packets);
  }

  boolean isRival() {
    return rival;
  }

  /** Packets of late. */
  double weight() {
    return packets;
  }

  double amplitude() {
    return shape.amplitude();
  }

  long heardUs() {
    return heardUs;
  }
}
