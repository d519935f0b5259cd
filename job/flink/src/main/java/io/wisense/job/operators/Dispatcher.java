package io.wisense.job.operators;

import io.wisense.batches.Assignments;
import io.wisense.job.alerts.AlertInput;
import io.wisense.job.operators.RoomInput.Kind;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.facility.Assignment;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.signal.Stamp;
import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Sends the current receiver's results to its room or, if it is in no bed, straight to the alert
 * rules. When the facility moves the receiver, it tells the place that was left.
 */
final class Dispatcher {
  /** An operator's side outputs. */
  interface Outputs {
    <T> void output(OutputTag<T> tag, T value);
  }

  private final ValueState<Assignment> live;
  private final ValueState<Assignment> file;

  Dispatcher(RuntimeContext runtime) {
    live = runtime.getState(new ValueStateDescriptor<>("assignment", Assignment.class));
    file = runtime.getState(new ValueStateDescriptor<>("file-assignment", Assignment.class));
  }

  /** Notes where a second belongs, before its result is sent. */
  void place(Stamp stamp, Outputs out) throws IOException {
    ValueState<Assignment> state = stamp.replay() ? file : live;
    Assignment before = state.value();
    Assignment now = stamp.assignment();
    if (Objects.equals(before, now)) {
      return;
    }
    state.update(now);
    String receiver = stamp.device();
    boolean sameBed = Objects.equals(bedOf(receiver, before), bedOf(receiver, now));
    if (before != null && isInBed(receiver, before)) {
      if (now == null || !now.getRoom().equals(before.getRoom())) {
        Kind left = sameBed ? Kind.LEFT_WITH_ITS_BED : Kind.LEFT;
        out.output(RoomInput.TAG, new RoomInput(left, receiver, stamp.replay(), before, null, 0));
      }
    } else if (!stamp.replay() && !sameBed && isInBed(receiver, now)) {
      out.output(SilenceOperator.FOR_ALERTS, new AlertInput(receiver, null, null, 0, now, true));
    }
  }

  void send(Respiration result, int clockAheadS, Outputs out) throws IOException {
    boolean ofFile = result.getOffsetS() != null;
    Assignment assignment = (ofFile ? file : live).value();
    String receiver = result.getDevice();
    if (isInBed(receiver, assignment)) {
      out.output(
          RoomInput.TAG,
          new RoomInput(Kind.RESULT, receiver, ofFile, assignment, result, clockAheadS));
    } else {
      out.output(SilenceOperator.FOR_ALERTS, AlertInput.of(result, clockAheadS, assignment));
    }
  }

  /** The receiver's file has ended. */
  void endFile(String receiver, Outputs out) throws IOException {
    Assignment assignment = file.value();
    if (isInBed(receiver, assignment)) {
      out.output(
          RoomInput.TAG, new RoomInput(Kind.FILE_ENDED, receiver, true, assignment, null, 0));
    } else {
      out.output(SilenceOperator.FOR_ALERTS, AlertInput.endOfFile(receiver));
    }
  }

  void forget(boolean ofFile) {
    (ofFile ? file : live).clear();
  }

  private static boolean isInBed(String receiver, @Nullable Assignment assignment) {
    return Assignments.bedOf(receiver, assignment).isPresent();
  }

  /** Null for a receiver that watches none. */
  private static @Nullable String bedOf(String receiver, @Nullable Assignment assignment) {
    return assignment != null && assignment.getUnassigned()
        ? null
        : Assignments.bedOf(receiver, assignment).map(BedReceivers::getBed).orElse(receiver);
  }
}
