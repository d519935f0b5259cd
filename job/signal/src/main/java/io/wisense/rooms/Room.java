package io.wisense.rooms;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.facility.Assignment;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The beds whose receivers can see each other's sleepers. It takes the receivers' results, either
 * all live or all of files, and gives those of the beds.
 */
@Internal
public final class Room implements Stateful {
  /** Hears what comes of the beds. */
  @Internal
  public interface Listener {
    /** A bed's next result, with what the facility said then. It is OFFLINE once all are silent. */
    void result(Respiration result, Assignment assignment, int clockAheadS);

    /** The files of all of a bed's receivers have ended. */
    default void ended(String bed) {}
  }

  private final long silenceS;
  private final Lockstep lockstep;
  private final Neighbours neighbours = new Neighbours();
  private final Map<String, BedSeries> beds = new TreeMap<>();

  /** {@code offlineAfter} is the silence that means OFFLINE. */
  public Room(Duration offlineAfter) {
    silenceS = offlineAfter.toSeconds();
    lockstep = new Lockstep(silenceS);
  }

  /** Takes the next result of a receiver that the assignment puts into a bed. */
  public void hear(Respiration result, Assignment assignment, int clockAheadS, Listener out) {
    if (result.getState() == State.OFFLINE) {
      giveUpOn(result.getDevice(), out);
    } else {
      lockstep.add(result, assignment, clockAheadS, second -> fuse(second, out));
      tellOfSilentBeds(out);
    }
  }

  /** A receiver is silent, or its file has ended. */
  public void giveUpOn(String receiver, Listener out) {
    lockstep.giveUpOn(receiver, second -> fuse(second, out));
    tellOfSilentBeds(out);
  }

  /**
   * A live receiver belongs to another room now, or to none.
   *
   * @param withItsBed true if its bed has gone there too, and is not to be missed here
   */
  public void part(String receiver, boolean withItsBed, Listener out) {
    lockstep.giveUpOn(receiver, second -> fuse(second, out));
    if (withItsBed) {
      beds.values().removeIf(bed -> bed.receivers().contains(receiver));
    }
    beds.values().forEach(bed -> bed.drop(receiver));
    tellOfSilentBeds(out);
  }

  /** Takes a bridge's word that a receiver has sent nothing, as an OFFLINE result of it. */
  public void miss(Respiration offline, Assignment assignment, int clockAheadS, Listener out) {
    var second = new ReceiverSecond(offline, assignment, clockAheadS, false);
    bedOf(second.bed()).expect(second.bed(), second);
    giveUpOn(offline.getDevice(), out);
  }

  /** True while a second waits for a receiver, or a bed for one in place of its last. */
  public boolean isWaiting() {
    return lockstep.isWaiting()
        || beds.values().stream().anyMatch(bed -> bed.receivers().isEmpty());
  }

  /** Starts the wait that {@link #stopWaiting} ends. */
  public void startWaiting() {
    lockstep.mark();
    beds.values().forEach(BedSeries::startWaiting);
  }

  /** Goes on without the receivers that have not got as far as the first one had at the start. */
  public void stopWaiting(Listener out) {
    lockstep.closeToMark(second -> fuse(second, out));
    tellOfSilentBeds(BedSeries::hasWaited, out);
  }

  /** True if no bed is left of which more is to be told. */
  public boolean isOver() {
    return beds.isEmpty() && !isWaiting();
  }

  private void fuse(List<ReceiverSecond> seconds, Listener out) {
    Map<String, List<ReceiverSecond>> byBed = new TreeMap<>();
    for (ReceiverSecond second : neighbours.withoutBorrowedBreaths(seconds)) {
      byBed.computeIfAbsent(second.bed().getBed(), bed -> new ArrayList<>()).add(second);
    }
    for (List<ReceiverSecond> own : byBed.values()) {
      ReceiverSecond first = own.get(0);
      out.result(bedOf(first.bed()).next(own, silenceS), first.assignment(), first.clockAheadS());
    }
    for (ReceiverSecond second : seconds) {
      beds.forEach(
          (name, bed) -> {
            if (!name.equals(second.bed().getBed())) {
              bed.drop(second.receiver());
            }
          });
    }
  }

  private BedSeries bedOf(BedReceivers bed) {
    return beds.computeIfAbsent(bed.getBed(), name -> new BedSeries());
  }

  private void tellOfSilentBeds(Listener out) {
    tellOfSilentBeds(bed -> false, out);
  }

  private void tellOfSilentBeds(Predicate<BedSeries> withoutReceivers, Listener out) {
    for (var all = beds.entrySet().iterator(); all.hasNext(); ) {
      var named = all.next();
      String name = named.getKey();
      BedSeries bed = named.getValue();
      if (bed.receivers().isEmpty()
          ? withoutReceivers.test(bed)
          : bed.receivers().stream().allMatch(lockstep::isDone)) {
        bed.fallSilent(name, silenceS, out);
        if (bed.isOver()) {
          all.remove();
        }
      }
    }
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    lockstep.writeTo(out);
    neighbours.writeTo(out);
    NamedStates.write(beds, out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    lockstep.readFrom(in);
    neighbours.readFrom(in);
    NamedStates.read(beds, BedSeries::new, in);
  }
}
