package io.wisense.job.operators;

import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import io.wisense.job.alerts.AlertInput;
import io.wisense.job.state.StageState;
import io.wisense.rooms.Room;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.facility.Assignment;
import io.wisense.signal.Profile;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Runs a {@link Room} for each room's live receivers, and another for its files.
 *
 * <p>A receiver that has never sent, or that lags, gives no OFFLINE. A room therefore goes on
 * without it after a {@link SilenceDeadline}, which a backlog does not run down.
 */
@Internal
@SuppressWarnings("NullAway.Init") // Flink calls open() first.
public final class RoomOperator extends KeyedProcessFunction<String, RoomInput, AlertInput> {
  private static final long serialVersionUID = 1;

  /** A room's files may come from commands that were started one after the other. */
  private static final Duration FILE_WAIT = Duration.ofMinutes(1);

  private final Duration offlineAfter;
  private final Duration forgetAfter;
  private transient StageState<Room> rooms;
  private transient SilenceDeadline liveWait;
  private transient SilenceDeadline fileWait;
  private transient SilenceDeadline life;
  private transient Counter busyNanos;

  public RoomOperator(Duration offlineAfter, Duration forgetAfter) {
    this.offlineAfter = offlineAfter;
    this.forgetAfter = forgetAfter;
  }

  @Override
  public void open(OpenContext unused) {
    RuntimeContext runtime = getRuntimeContext();
    rooms = new StageState<>(runtime, Profile.DEFAULT, any -> new Room(offlineAfter));
    liveWait = new SilenceDeadline(runtime, "live-wait", offlineAfter);
    fileWait = new SilenceDeadline(runtime, "file-wait", FILE_WAIT);
    life = new SilenceDeadline(runtime, "life", forgetAfter.plus(FILE_WAIT));
    busyNanos = OperatorMetrics.of(runtime).counter(OperatorMetrics.BUSY_NANOS);
  }

  @Override
  public void processElement(RoomInput input, Context context, Collector<AlertInput> out)
      throws IOException {
    long start = System.nanoTime();
    life.postpone(context.timerService());
    Room room = room(input.ofFile());
    var beds = new Beds(new ArrayList<>());
    int aheadS = input.clockAheadS();
    switch (input.kind()) {
      case RESULT -> room.hear(requireNonNull(input.result()), input.assignment(), aheadS, beds);
      case UNHEARD -> room.miss(requireNonNull(input.result()), input.assignment(), aheadS, beds);
      case FILE_ENDED -> room.giveUpOn(input.receiver(), beds);
      case LEFT -> room.part(input.receiver(), false, beds);
      case LEFT_WITH_ITS_BED -> room.part(input.receiver(), true, beds);
    }
    settle(room, input.ofFile(), context.timerService());
    busyNanos.inc(System.nanoTime() - start);
    beds.told().forEach(out::collect);
  }

  @Override
  public void onTimer(long timerMs, OnTimerContext context, Collector<AlertInput> out)
      throws IOException {
    TimerService timers = context.timerService();
    for (boolean ofFile : List.of(false, true)) {
      if (waitOf(ofFile).hasPassed(timerMs, timers) && rooms.holds(ofFile)) {
        Room room = room(ofFile);
        var beds = new Beds(new ArrayList<>());
        room.stopWaiting(beds);
        settle(room, ofFile, timers);
        beds.told().forEach(out::collect);
      }
    }
    if (life.hasPassed(timerMs, timers)) {
      rooms.clear(false);
      rooms.clear(true);
    }
  }

  private void settle(Room room, boolean ofFile, TimerService timers) throws IOException {
    if (room.isOver()) {
      rooms.clear(ofFile);
    } else if (room.isWaiting() && !waitOf(ofFile).isRunning()) {
      room.startWaiting();
      waitOf(ofFile).postpone(timers);
    }
  }

  private Room room(boolean ofFile) throws IOException {
    return ofFile ? rooms.getForFile(false) : rooms.get();
  }

  private SilenceDeadline waitOf(boolean ofFile) {
    return ofFile ? fileWait : liveWait;
  }

  private record Beds(List<AlertInput> told) implements Room.Listener {
    @Override
    public void result(Respiration result, Assignment assignment, int clockAheadS) {
      told.add(AlertInput.of(result, clockAheadS, assignment));
    }

    @Override
    public void ended(String bed) {
      told.add(AlertInput.endOfFile(bed));
    }
  }
}
