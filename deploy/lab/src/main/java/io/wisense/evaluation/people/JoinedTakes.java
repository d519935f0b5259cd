package io.wisense.evaluation.people;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Takes of one link, joined into a single capture. */
@Internal
public final class JoinedTakes {
  private static final long US_PER_S = 1_000_000;

  /** Enough to hold the receiver's own noise, and too few for a breath. */
  private static final int LAST_PACKETS = 75;

  private record Packet(long offsetUs, byte[] values) {}

  private final List<Packet> packets = new ArrayList<>();
  private final CsiBatch model;

  /** Begins with one take. */
  public JoinedTakes(Take first) {
    List<CsiBatch> batches = first.batches();
    model = batches.get(0);
    add(first, batches);
  }

  public double seconds() {
    return (double) endUs() / US_PER_S;
  }

  /** Goes on with another take, without a gap. */
  public JoinedTakes then(Take next) {
    add(next, next.batches());
    return this;
  }

  /** Goes on with the last packets drawn at random, so that nothing in the room moves any more. */
  public JoinedTakes thenStill(int seconds, SplittableRandom random) {
    List<Packet> last =
        List.copyOf(packets.subList(Math.max(0, packets.size() - LAST_PACKETS), packets.size()));
    long stepUs = Math.max(1, endUs() / packets.size());
    long untilUs = endUs() + seconds * US_PER_S;
    while (endUs() < untilUs) {
      packets.add(new Packet(endUs() + stepUs, last.get(random.nextInt(last.size())).values()));
    }
    return this;
  }

  /** A batch for each second. */
  public Stream<CsiBatch> batches() {
    Map<Long, List<Packet>> bySecond =
        packets.stream().collect(Collectors.groupingBy(packet -> packet.offsetUs() / US_PER_S));
    return LongStream.range(0, endUs() / US_PER_S)
        .mapToObj(second -> batch(second, bySecond.getOrDefault(second, List.of())));
  }

  private void add(Take take, List<CsiBatch> batches) {
    long startUs = packets.isEmpty() ? 0 : endUs() + 1;
    for (CsiBatch batch : batches) {
      if (!batch.getBlocks().equals(model.getBlocks())
          || batch.getBytesPerValue() != model.getBytesPerValue()) {
        String message = take.file() + ": its packets are of another shape than the first take's.";
        throw new UncheckedIOException(message, new IOException(message));
      }
      ByteBuffer values = batch.getValues().duplicate();
      for (long offsetUs : batch.getOffsetsUs()) {
        byte[] packet = new byte[batch.getValues().remaining() / batch.getOffsetsUs().size()];
        values.get(packet);
        packets.add(new Packet(startUs + offsetUs, packet));
      }
    }
  }

  private long endUs() {
    return packets.get(packets.size() - 1).offsetUs();
  }

  private CsiBatch batch(long second, List<Packet> inSecond) {
    var values = new ByteArrayOutputStream();
    inSecond.forEach(packet -> values.writeBytes(packet.values()));
    return CsiBatch.newBuilder(model)
        .setSequence(second)
        .setLast(false)
        .setCompleteUntilUs((second + 1) * US_PER_S)
        .setOffsetsUs(inSecond.stream().map(Packet::offsetUs).toList())
        .setValues(ByteBuffer.wrap(values.toByteArray()))
        .setRssiDbm(ByteBuffer.allocate(inSecond.size()))
        .setMcs(ByteBuffer.allocate(inSecond.size()))
        .build();
  }
}
