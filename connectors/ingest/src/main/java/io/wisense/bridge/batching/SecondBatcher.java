package io.wisense.bridge.batching;

import static java.util.Objects.requireNonNull;

import io.wisense.bridge.clock.TimedPacket;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.bridge.link.RadioLink;
import io.wisense.formats.Layout;
import io.wisense.formats.Mac;
import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import io.wisense.schemas.CsiBatch;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts one device's series into a batch per second of its own time. */
final class SecondBatcher {
  private static final long SECOND_US = 1_000_000;

  /** The rate is limited per tenth of a second, so that a flood leaves no long holes. */
  private static final long TENTH_US = SECOND_US / 10;

  private static final int MAX_PACKETS_PER_S = 1_000;

  /** Leaves room for times and names below Kafka's default limit of 1 MB. */
  private static final int MAX_VALUE_BYTES = 900_000;

  private final String device;
  private final boolean replay;
  private final FileStartOffset start;
  private final SourceCounts tally;
  private final Consumer<CsiBatch> out;
  private final List<Packet> packets = new ArrayList<>();
  private List<Long> offsetsUs = new ArrayList<>();
  private @Nullable RadioLink link;
  private Instant origin = Instant.EPOCH;
  private long firstTimeUs;
  private long sequence;
  private int segment;
  private int restarts;
  private long completeUntilUs;
  private long newestUs;
  private int packetsInTenth;
  private long idleUs;

  SecondBatcher(
      String device,
      boolean replay,
      FileStartOffset start,
      SourceCounts tally,
      Consumer<CsiBatch> out) {
    this.device = device;
    this.replay = replay;
    this.start = start;
    this.tally = tally;
    this.out = out;
  }

  void add(TimedPacket timed) {
    Packet packet = timed.packet();
    if (link == null) {
      link = RadioLink.of(packet);
      long startUs = start.settle(packet);
      firstTimeUs = timed.timeUs() - startUs;
      origin = replay ? replayOrigin(packet, startUs) : arrival(packet);
    }
    long offsetUs = timed.timeUs() - firstTimeUs;
    if (offsetUs < completeUntilUs) {
      tally.skip(Reason.LATE);
      return;
    }
    if (!packets.isEmpty() && offsetUs >= endOfSecondUs()) {
      send(endOfSecondUs(), false);
    }
    if (!link.carries(packet) || timed.restarts() != restarts) {
      flush();
      segment++;
      restarts = timed.restarts();
      link = RadioLink.of(packet);
    }
    packetsInTenth = offsetUs / TENTH_US == newestUs / TENTH_US ? packetsInTenth + 1 : 1;
    if (packetsInTenth > mostPacketsPerS(packet.layout()) / 10) {
      tally.skip(Reason.TOO_FAST);
      return;
    }
    tally.accept();
    packets.add(packet);
    offsetsUs.add(offsetUs);
    newestUs = offsetUs;
    idleUs = 0;
  }

  /** Tells a live series that wall-clock time has passed, so that it can close a last second. */
  void idle(long elapsedUs, long graceUs) {
    idleUs += elapsedUs;
    if (!packets.isEmpty() && idleUs > endOfSecondUs() - newestUs + graceUs) {
      send(endOfSecondUs(), false);
    }
  }

  /** Sends what is left. Only a file's series is marked as ended: a live one goes offline. */
  void finish() {
    if (replay && link != null) {
      send(newestUs + 1, true);
    } else {
      flush();
    }
  }

  private void flush() {
    if (!packets.isEmpty()) {
      send(newestUs + 1, false);
    }
  }

  private void send(long untilUs, boolean last) {
    RadioLink current = requireNonNull(link);
    completeUntilUs = untilUs;
    var batch = new CsiBatch();
    batch.setDevice(device);
    batch.setOrigin(origin);
    batch.setSequence(sequence++);
    batch.setSegment(segment);
    batch.setReplay(replay);
    batch.setLast(last);
    batch.setReceivedAt(replay ? Instant.now() : arrival(packets.get(packets.size() - 1)));
    batch.setCompleteUntilUs(untilUs);
    batch.setTransmitter(Mac.format(current.transmitter()));
    batch.setChannel(current.channel());
    batch.setBlocks(current.layout().blocks());
    batch.setOffsetsUs(offsetsUs);
    BatchPayload.fill(batch, current.layout(), packets);
    packets.clear();
    offsetsUs = new ArrayList<>();
    out.accept(batch);
  }

  private long endOfSecondUs() {
    return (newestUs / SECOND_US + 1) * SECOND_US;
  }

  private static int mostPacketsPerS(Layout layout) {
    return Math.min(MAX_PACKETS_PER_S, MAX_VALUE_BYTES / (2 * Short.BYTES * layout.slots().length));
  }

  /** A file that has dates keeps them. Any other is dated from the time of reading. */
  private static Instant replayOrigin(Packet first, long offsetUs) {
    return Packet.isDate(first.hostUs())
        ? Instant.ofEpochMilli((first.hostUs() - offsetUs) / 1000)
        : Instant.now().truncatedTo(ChronoUnit.SECONDS);
  }

  private static Instant arrival(Packet packet) {
    return Instant.ofEpochMilli(packet.hostUs() / 1000);
  }
}
