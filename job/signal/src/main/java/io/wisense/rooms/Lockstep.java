package io.wisense.rooms;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.facility.Assignment;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Lines up the results of a room's receivers. A second is closed once every receiver has passed it
 * or is given up on, so the order in which their results arrive changes nothing.
 */
final class Lockstep implements Stateful {
  /** In a backlog, partitions drift apart by a fetch, which is up to 1,000 s of one receiver. */
  private static final int MAX_WAITING_S = 3600;

  private final long silenceS;
  private final Map<String, ReceiverQueue> queues = new TreeMap<>();
  private long closedS = ReceiverQueue.NEVER;

  /** Nobody is waited for up to this second. */
  private long overdueS = ReceiverQueue.NEVER;

  private long markedS = ReceiverQueue.NEVER;

  /** A receiver that is silent or behind by more than {@code silenceS} is offline. */
  Lockstep(long silenceS) {
    this.silenceS = silenceS;
  }

  /** Takes a result, and passes on each second that it completes. */
  void add(
      Respiration result,
      Assignment assignment,
      int clockAheadS,
      Consumer<List<ReceiverSecond>> closed) {
    boolean allWereGone = queues.values().stream().noneMatch(ReceiverQueue::isAwaited);
    receiversIn(assignment).forEach(this::queueOf);
    ReceiverQueue queue = queueOf(result.getDevice());
    long second = ReceiverSecond.secondOf(result, clockAheadS);
    boolean alone = queues.values().stream().allMatch(each -> each.equals(queue) || each.isDone());
    if (second <= queue.newestS() || (second <= closedS && alone)) {
      setBackTo(second, closed);
    }
    if (allWereGone) {
      // A bridge that was away brings all of them back, but not in the same instant.
      queues.values().forEach(each -> each.setAwaited(true));
    }
    ReceiverSecond noted = queue.note(result, assignment, clockAheadS, silenceS);
    queue.setAwaited(closedS - second < silenceS);
    if (second > closedS) {
      queue.add(noted);
    }
    overdueS = Math.max(overdueS, second - MAX_WAITING_S);
    close(closed);
  }

  /** Stops waiting for a receiver, until it gives a result. */
  void giveUpOn(String receiver, Consumer<List<ReceiverSecond>> closed) {
    queueOf(receiver).setAwaited(false);
    close(closed);
  }

  boolean isWaiting() {
    return queues.values().stream().anyMatch(queue -> queue.oldest().isPresent());
  }

  /** True if nothing of a receiver is waiting, and nothing is expected. */
  boolean isDone(String receiver) {
    ReceiverQueue queue = queues.get(receiver);
    return queue == null || queue.isDone();
  }

  /** Notes how far the first receiver has got. */
  void mark() {
    markedS = queues.values().stream().mapToLong(ReceiverQueue::newestS).max().orElse(markedS);
  }

  /** Gives up on all who have not reached the mark. */
  void closeToMark(Consumer<List<ReceiverSecond>> closed) {
    overdueS = Math.max(overdueS, markedS);
    close(closed);
  }

  private void setBackTo(long second, Consumer<List<ReceiverSecond>> closed) {
    mark();
    closeToMark(closed);
    queues.values().forEach(ReceiverQueue::restart);
    closedS = second - 1;
    overdueS = ReceiverQueue.NEVER;
    markedS = ReceiverQueue.NEVER;
  }

  private void close(Consumer<List<ReceiverSecond>> closed) {
    for (List<ReceiverSecond> oldest = oldest(); !oldest.isEmpty(); oldest = oldest()) {
      long second = oldest.get(0).second();
      Set<String> listed = new HashSet<>();
      oldest.forEach(each -> listed.addAll(receiversIn(each.assignment())));
      List<ReceiverQueue> behind =
          listed.stream().map(this::queueOf).filter(queue -> queue.holdsBack(second)).toList();
      if (!behind.isEmpty() && second > overdueS) {
        return;
      }
      behind.forEach(queue -> queue.setAwaited(false));
      oldest.forEach(each -> queueOf(each.receiver()).removeOldest());
      queues
          .entrySet()
          .removeIf(each -> !listed.contains(each.getKey()) && each.getValue().oldest().isEmpty());
      closedS = second;
      closed.accept(oldest);
    }
  }

  /** The results of the earliest second that is waiting. */
  private List<ReceiverSecond> oldest() {
    List<ReceiverSecond> heads =
        queues.values().stream().flatMap(queue -> queue.oldest().stream()).toList();
    long second = heads.stream().mapToLong(ReceiverSecond::second).min().orElse(0);
    return heads.stream().filter(head -> head.second() == second).toList();
  }

  private ReceiverQueue queueOf(String receiver) {
    return queues.computeIfAbsent(receiver, name -> new ReceiverQueue());
  }

  private static List<String> receiversIn(Assignment assignment) {
    return assignment.getBeds().stream().flatMap(bed -> bed.getReceivers().stream()).toList();
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeLong(closedS);
    out.writeLong(overdueS);
    out.writeLong(markedS);
    NamedStates.write(queues, out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    closedS = in.readLong();
    overdueS = in.readLong();
    markedS = in.readLong();
    NamedStates.read(queues, ReceiverQueue::new, in);
  }
}
