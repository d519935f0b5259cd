package io.wisense.bridge.clock;

import io.wisense.Internal;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Unwraps a receiver's 32-bit clock into a time line that rises strictly. A jump is believed only
 * once the host's clock or the next packet agrees with it, so one wild value costs one packet.
 */
@Internal
public final class DeviceClock {
  /** A step up to this long needs no second witness. */
  private static final long SHORT_US = 50_000;

  /** Nor does a step up to this long, if the one before it was at least half as long. */
  private static final long STEADY_US = 250_000;

  /** A step back up to this long is a packet out of order, not a restart. */
  private static final long REORDER_US = 2_000_000;

  /** A step up to this long is a pause, even across the wrap or against the host's clock. */
  private static final long PAUSE_US = 10_000_000;

  /** Without the host's clock, a step across the wrap up to this long is a pause, not a reboot. */
  private static final long WRAP_PAUSE_US = 60_000_000;

  /** A first packet this long before a steady stream is wild. */
  private static final long LONELY_US = 1_000_000;

  /** Stands for the length of a reboot where no host time tells it. */
  private static final long RESTART_US = 1_000_000;

  /** A host that wakes takes its time from a clock chip, which counts whole seconds. */
  private static final long WAKING_US = 2_000_000;

  /** Two poor crystals part by 1 in 5,000. */
  private static final long POOR_CRYSTAL_DIVISOR = 5_000;

  private final SourceCounts tally;
  private final Consumer<TimedPacket> next;
  private final DriftCorrection drift = new DriftCorrection();
  private @Nullable TimedPacket last;
  private @Nullable Packet suspect;

  /** A first packet long before the suspect. It counts only if the source proves to be slow. */
  private @Nullable Packet lonely;

  private long lastStepUs;
  private int restarts;

  public DeviceClock(SourceCounts tally, Consumer<TimedPacket> next) {
    this.tally = tally;
    this.next = next;
  }

  public void add(Packet packet) {
    if (suspect != null && stepUs(suspect, packet) == 0) {
      tally.skip(Reason.REPEAT);
    } else if (last == null) {
      begin(packet);
    } else {
      follow(last.packet(), packet);
    }
  }

  private void begin(Packet packet) {
    if (lonely != null && isSteady(lonely, packet)) {
      // It was the second packet that was wild, not the first.
      accept(lonely);
      lonely = null;
      add(packet);
    } else if (suspect == null || !confirms(packet, suspect)) {
      distrust(packet);
    } else if (lonely == null && isLonely(suspect, packet)) {
      lonely = suspect;
      suspect = packet;
    } else {
      if (stepUs(suspect, packet) <= STEADY_US) {
        dropLonely();
      }
      acceptSuspect(suspect);
      add(packet);
    }
  }

  private void follow(Packet before, Packet packet) {
    if (suspect != null && isSmallJumpThatStands(before, suspect, packet)) {
      acceptSuspect(suspect);
      add(packet);
    } else if (isSteady(before, packet)) {
      distrust(null);
      accept(packet);
    } else if (suspect != null && confirms(packet, suspect)) {
      acceptSuspect(suspect);
      add(packet);
    } else if (isBehind(before, packet)) {
      tally.skip(stepUs(before, packet) == 0 ? Reason.REPEAT : Reason.LATE);
    } else {
      distrust(packet);
    }
  }

  /** Settles a last packet that has no witness. */
  public void finish() {
    if (suspect != null && (last == null || isPause(stepUs(last.packet(), suspect)))) {
      acceptSuspect(suspect);
    }
    distrust(null);
  }

  private boolean isSteady(Packet before, Packet packet) {
    long stepUs = stepUs(before, packet);
    return stepUs > 0
        && (stepUs <= Math.max(SHORT_US, Math.min(STEADY_US, 2 * lastStepUs))
            || (hostAgrees(before, packet) && stepUs <= 2 * (packet.hostUs() - before.hostUs())));
  }

  /** A small jump stands unless the next packet falls into the time that it skipped. */
  private static boolean isSmallJumpThatStands(Packet before, Packet jump, Packet packet) {
    long jumpUs = stepUs(before, jump);
    long stepUs = stepUs(before, packet);
    return jumpUs > 0 && jumpUs <= STEADY_US && (stepUs <= 0 || stepUs > jumpUs);
  }

  private static boolean isLonely(Packet first, Packet packet) {
    return stepUs(first, packet) > LONELY_US && !hostAgrees(first, packet);
  }

  private static boolean isBehind(Packet before, Packet packet) {
    long stepUs = stepUs(before, packet);
    // After a silence, a clock that is a little behind belongs to a board that rebooted twice.
    boolean afterSilence =
        hasHostTime(before, packet) && packet.hostUs() - before.hostUs() > REORDER_US;
    return stepUs == 0 || (stepUs < 0 && stepUs > -REORDER_US && !afterSilence);
  }

  /** True if the packet follows the jump better than it follows the time before the jump. */
  private boolean confirms(Packet packet, Packet jump) {
    long afterJumpUs = stepUs(jump, packet);
    if (last == null) {
      return isPause(afterJumpUs) || isSteady(jump, packet);
    }
    long jumpUs = stepUs(last.packet(), jump);
    if (jumpUs > 0) {
      return isPause(afterJumpUs) || (afterJumpUs > 0 && isPause(jumpUs));
    }
    return isPause(afterJumpUs) && stepUs(last.packet(), packet) < 0;
  }

  private void distrust(@Nullable Packet packet) {
    if (suspect != null) {
      tally.skip(Reason.WILD_TIME);
    }
    suspect = packet;
    dropLonely();
  }

  private void dropLonely() {
    if (lonely != null) {
      tally.skip(Reason.WILD_TIME);
      lonely = null;
    }
  }

  private void acceptSuspect(Packet confirmed) {
    if (lonely != null) {
      accept(lonely);
      lonely = null;
    }
    accept(confirmed);
    suspect = null;
  }

  private void accept(Packet packet) {
    long beforeUs = last == null ? 0 : last.timeUs();
    long elapsedUs = last == null ? 0 : elapsedUs(last, packet);
    long timeUs =
        packet.hostUs() == Packet.NO_TIME
            ? beforeUs + elapsedUs
            : drift.nextTimeUs(beforeUs, elapsedUs, packet.hostUs());
    lastStepUs = elapsedUs;
    last = new TimedPacket(packet, timeUs, restarts);
    next.accept(last);
  }

  private long elapsedUs(TimedPacket timed, Packet packet) {
    Packet before = timed.packet();
    long stepUs = stepUs(before, packet);
    if (isPause(stepUs) || (stepUs > 0 && hostAgrees(before, packet))) {
      return stepUs;
    }
    boolean hostKnows = hasHostTime(before, packet);
    if (!hostKnows && packet.clockUs() > before.clockUs()) {
      return packet.clockUs() - before.clockUs();
    }
    if (!hostKnows && stepUs > 0 && stepUs <= WRAP_PAUSE_US) {
      return stepUs;
    }
    long sleptUs = hostKnows ? sleptUs(timed, packet) : 0;
    if (sleptUs > 0) {
      return sleptUs;
    }
    restarts++;
    tally.clockRestarted();
    return hostKnows ? Math.max(STEADY_US, packet.hostUs() - before.hostUs()) : RESTART_US;
  }

  /**
   * The length of a silence through which the device's clock has run on, or 0 if it has not. After
   * a suspension the last packets before it are read late, so it counts from when they were due.
   */
  private long sleptUs(TimedPacket before, Packet packet) {
    long hostStepUs = packet.hostUs() - drift.dueHostUs(before.timeUs());
    int errorUs = (int) (stepUs(before.packet(), packet) - hostStepUs);
    boolean agrees = Math.abs((long) errorUs) <= WAKING_US + hostStepUs / POOR_CRYSTAL_DIVISOR;
    return agrees && hostStepUs > PAUSE_US ? hostStepUs + errorUs : 0;
  }

  private static boolean isPause(long stepUs) {
    return stepUs > 0 && stepUs <= PAUSE_US;
  }

  private static boolean hostAgrees(Packet before, Packet packet) {
    return hasHostTime(before, packet)
        && Math.abs(packet.hostUs() - before.hostUs() - stepUs(before, packet)) <= STEADY_US;
  }

  private static boolean hasHostTime(Packet before, Packet packet) {
    return before.hostUs() != Packet.NO_TIME && packet.hostUs() != Packet.NO_TIME;
  }

  /** The difference modulo 2^32, which a wrap or a change of sign does not disturb. */
  private static long stepUs(Packet before, Packet packet) {
    return (int) (ticks(packet) - ticks(before));
  }

  /** Formats without a clock are timed by their arrival. */
  public static long ticks(Packet packet) {
    return packet.clockUs() == Packet.NO_TIME ? packet.hostUs() : packet.clockUs();
  }
}
