package io.wisense.bench;

import io.wisense.bridge.BatchSink;
import io.wisense.bridge.Bridge;
import io.wisense.bridge.BridgeSettings;
import io.wisense.bridge.KafkaBatchSink;
import io.wisense.embedded.Steps;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.CsiBatch;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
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
  private volatile boolean closed;

  /** Starts to send these seconds of rooms whose series began at {@code origin}. */
  LiveWard(KafkaConnection kafka, List<Supplier<CsiBatch>> rooms, Instant origin, WardSpan span)
      throws IOException {
    // Simulating as it goes would keep the sender too busy to be on time.
    List<Iterator<CsiBatch>> simulated =
        rooms.parallelStream()
            .map(
                room ->
                    Stream.generate(room).limit(span.seconds() + OVERRUN_S + 2).toList().iterator())
            .toList();
    var sink = new Continuation(KafkaBatchSink.connect(kafka), origin, span.fromS());
    bridge = Bridge.start(List.of(), BridgeSettings.DEFAULTS, sink, LOG::info);
    Instant start = Instant.now();
    Instant timeZero = start.minusSeconds(span.fromS());
    List<LiveBoard> boards = new ArrayList<>();
    for (int room = 0; room < rooms.size(); room++) {
      // Boards are switched on at any moment, so their seconds do not end together.
      Instant own = timeZero.plusMillis(1000L * room / rooms.size());
      boards.add(new LiveBoard(bridge.feed(Ward.device(room)), simulated.get(room)::next, own));
    }
    Instant end = start.plusSeconds(span.seconds() + OVERRUN_S);
    sending = Steps.start("live ward", () -> send(boards, start, end));
  }

  /** After a delay it catches up step by step, so that the boards still take turns. */
  private void send(List<LiveBoard> boards, Instant start, Instant end)
      throws InterruptedException {
    for (Instant due = start; !closed && due.isBefore(end); due = due.plusMillis(STEP_MS)) {
      Thread.sleep(Math.max(0, Duration.between(Instant.now(), due).toMillis()));
      for (LiveBoard board : boards) {
        board.sendUntil(due);
      }
    }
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
  private record Continuation(BatchSink sink, Instant origin, int fromS) implements BatchSink {
    @Override
    public void send(CsiBatch batch) throws IOException, InterruptedException {
      long fromUs = TimeUnit.SECONDS.toMicros(fromS);
      batch.setOrigin(origin);
      batch.setSequence(fromS + batch.getSequence());
      batch.setCompleteUntilUs(fromUs + batch.getCompleteUntilUs());
      batch.setOffsetsUs(batch.getOffsetsUs().stream().map(us -> fromUs + us).toList());
      sink.send(batch);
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
