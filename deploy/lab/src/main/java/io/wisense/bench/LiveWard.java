package io.wisense.bench;

import static java.util.Objects.requireNonNull;

import io.wisense.batches.SeriesReduction;
import io.wisense.bench.rig.ProcessCpu;
import io.wisense.bridge.BatchSink;
import io.wisense.bridge.Bridge;
import io.wisense.bridge.BridgeSettings;
import io.wisense.bridge.KafkaBatchSink;
import io.wisense.bridge.LineFeed;
import io.wisense.embedded.Steps;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceOptions;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries rooms on from their backlog in real time, as text through a real bridge. */
final class LiveWard implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LiveWard.class);
  private static final long STEP_MS = 10;

  /** The last board starts a second late, and it takes a later packet to close a second. */
  private static final long OVERRUN_S = 2;

  private final Bridge bridge;
  private final Future<?> sending;
  private final AtomicLong printingNs = new AtomicLong();
  private volatile boolean closed;

  /** Starts to send these seconds of rooms whose series began at {@code origin}. */
  LiveWard(KafkaConnection kafka, List<WardRoom> rooms, Instant origin, WardSpan span)
      throws IOException {
    // Simulating as it goes would keep the sender too busy to be on time.
    List<Iterator<CsiBatch>> simulated =
        rooms.parallelStream()
            .map(
                room ->
                    Stream.generate(room.packets())
                        .limit(span.seconds() + OVERRUN_S + 2)
                        .toList()
                        .iterator())
            .toList();
    Map<String, List<String>> copies = new HashMap<>();
    rooms.forEach(room -> copies.put(room.devices().get(0), room.devices()));
    var sink = new CopyingSink(KafkaBatchSink.connect(kafka), copies);
    bridge = Bridge.start(List.of(), BridgeSettings.DEFAULTS, sink, LOG::info);
    Instant start = Instant.now();
    Instant timeZero = start.minusSeconds(span.fromS());
    List<LiveBoard> boards = new ArrayList<>();
    for (int room = 0; room < rooms.size(); room++) {
      // Boards are switched on at any moment, so their seconds do not end together.
      Instant own = timeZero.plusMillis(1000L * room / rooms.size());
      SeriesReduction continued = continuation(rooms.get(room), origin, span.fromS());
      LineFeed feed = bridge.feed(Ward.device(room), SourceOptions.DEFAULTS.with(continued));
      boards.add(new LiveBoard(feed, simulated.get(room)::next, own));
    }
    Instant end = start.plusSeconds(span.seconds() + OVERRUN_S);
    sending = Steps.start("live ward", () -> send(boards, start, end));
  }

  /** After a delay it catches up step by step, so that the boards still take turns. */
  private void send(List<LiveBoard> boards, Instant start, Instant end)
      throws InterruptedException {
    for (Instant due = start; !closed && due.isBefore(end); due = due.plusMillis(STEP_MS)) {
      Thread.sleep(Math.max(0, Duration.between(Instant.now(), due).toMillis()));
      long beforeNs = ProcessCpu.threadNs();
      for (LiveBoard board : boards) {
        board.printUntil(due);
      }
      printingNs.addAndGet(ProcessCpu.threadNs() - beforeNs);
      for (LiveBoard board : boards) {
        board.sendPrinted();
      }
    }
  }

  /** The CPU time so far of what real boards would do themselves. */
  long printingNs() {
    return printingNs.get();
  }

  @Override
  public void close() throws IOException {
    closed = true;
    try (bridge) {
      Steps.await("the live ward failed", sending);
    }
  }

  /**
   * Numbers the bridge's new series on from the backlog's. The job would otherwise start every
   * device afresh, and latency would be measured on short windows.
   */
  private static SeriesReduction continuation(WardRoom room, Instant origin, int fromS) {
    long fromUs = TimeUnit.SECONDS.toMicros(fromS);
    return () ->
        batch -> {
          batch.setOrigin(origin);
          batch.setSequence(fromS + batch.getSequence());
          batch.setCompleteUntilUs(fromUs + batch.getCompleteUntilUs());
          batch.setOffsetsUs(batch.getOffsetsUs().stream().map(us -> fromUs + us).toList());
          return room.reduction().apply(batch);
        };
  }

  /** Sends each batch under the name of every device of its room. */
  private record CopyingSink(BatchSink sink, Map<String, List<String>> copies)
      implements BatchSink {
    @Override
    public void send(CsiBatch batch) throws IOException, InterruptedException {
      for (String device : requireNonNull(copies.get(batch.getDevice()))) {
        batch.setDevice(device);
        sink.send(batch);
      }
    }

    @Override
    public void flush() throws IOException, InterruptedException {
      sink.flush();
    }

    @Override
    public void close() {
      sink.close();
    }
  }
}
