package io.wisense.rooms;

import static java.util.Objects.requireNonNull;

import io.wisense.batches.Assignments;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.schemas.facility.ReceiverShare;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One bed's results over time: their name and clock, who stands behind them, and their end. */
final class BedSeries implements Stateful {
  private final BedFusion fusion = new BedFusion();

  /** The last second of each receiver, in the facility's order. */
  private Map<String, Long> heardS = new LinkedHashMap<>();

  /** The bed's last result, or another's in which it was missed. */
  private @Nullable ReceiverSecond last;

  private boolean toldSilent;

  /** True if it had no receiver when the room's wait began. */
  private boolean waited;

  Set<String> receivers() {
    return heardS.keySet();
  }

  /** Notes a bed of which nothing may have been heard. */
  void expect(BedReceivers bed, ReceiverSecond now) {
    if (!receivers().equals(Set.copyOf(bed.getReceivers()))) {
      list(bed);
      last = now;
      toldSilent = false;
    }
  }

  void drop(String receiver) {
    if (heardS.remove(receiver) != null) {
      waited = false;
    }
  }

  void startWaiting() {
    waited = heardS.isEmpty();
  }

  boolean hasWaited() {
    return waited;
  }

  /** The bed's result for a second, from those of its receivers that have one. */
  Respiration next(List<ReceiverSecond> seconds, long silenceS) {
    ReceiverSecond first = seconds.get(0);
    BedReceivers bed = first.bed();
    list(bed);
    boolean allEarly = seconds.stream().allMatch(ReceiverSecond::early);
    Map<String, Respiration> results = new LinkedHashMap<>();
    for (ReceiverSecond second : seconds) {
      if (allEarly || !second.early()) {
        results.put(second.receiver(), second.result());
        heardS.put(second.receiver(), first.second());
      }
    }
    BedFusion.Fused fused =
        heardS.size() == 1
            ? BedFusion.alone(first.result())
            : fusion.next(List.copyOf(results.values()));
    Respiration result = fused.result();
    result.setDevice(bed.getBed());
    result.setTime(timeOf(first));
    List<ReceiverShare> shares = new ArrayList<>();
    heardS.forEach(
        (receiver, lastS) -> {
          Respiration own = results.get(receiver);
          State missed = first.second() - lastS >= silenceS ? State.OFFLINE : State.POOR_SIGNAL;
          State state = own == null ? missed : own.getState();
          shares.add(share(receiver, state, fused.shares().getOrDefault(receiver, 0.0)));
        });
    result.setReceivers(shares);
    last = new ReceiverSecond(clockOf(result), first.assignment(), first.clockAheadS(), false);
    toldSilent = false;
    return result;
  }

  /** Tells, once, that none of its receivers gives anything. */
  void fallSilent(String name, long silenceS, Room.Listener out) {
    ReceiverSecond before = requireNonNull(last);
    if (toldSilent) {
      return;
    }
    toldSilent = true;
    if (before.result().getOffsetS() != null) {
      out.ended(name);
      return;
    }
    Respiration offline = clockOf(before.result());
    offline.setDevice(name);
    offline.setTime(
        offline.getTime().plusSeconds(before.result().getDevice().equals(name) ? silenceS : 0));
    offline.setReceivers(receivers().stream().map(each -> share(each, State.OFFLINE, 0)).toList());
    out.result(offline, before.assignment(), before.clockAheadS());
  }

  /** True once it has no receiver left that could come back. */
  boolean isOver() {
    return heardS.isEmpty() || requireNonNull(last).result().getOffsetS() != null;
  }

  private void list(BedReceivers bed) {
    Map<String, Long> before = heardS;
    heardS = new LinkedHashMap<>();
    bed.getReceivers()
        .forEach(each -> heardS.put(each, before.getOrDefault(each, ReceiverQueue.NEVER)));
  }

  /** Each receiver's seconds end at other moments, and the bed's must stay a second apart. */
  private Instant timeOf(ReceiverSecond now) {
    boolean goesOn =
        last != null && heardS.size() > 1 && !toldSilent && last.clockAheadS() == now.clockAheadS();
    return last != null && goesOn
        ? last.result().getTime().plusSeconds(now.second() - last.second())
        : now.result().getTime();
  }

  private ReceiverShare share(String receiver, State state, double share) {
    boolean never = Objects.equals(heardS.get(receiver), ReceiverQueue.NEVER);
    return new ReceiverShare(
        receiver, never ? Assignments.NEVER_SEEN : state.name(), (float) share);
  }

  /** An OFFLINE result with the name and times of another. */
  private static Respiration clockOf(Respiration result) {
    var clock = new Respiration();
    clock.setDevice(result.getDevice());
    clock.setTime(result.getTime());
    clock.setOffsetS(result.getOffsetS());
    clock.setState(State.OFFLINE);
    clock.setWaveform(List.of());
    return clock;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    fusion.writeTo(out);
    out.writeInt(heardS.size());
    for (var heard : heardS.entrySet()) {
      out.writeUTF(heard.getKey());
      out.writeLong(heard.getValue());
    }
    requireNonNull(last).writeTo(out);
    out.writeBoolean(toldSilent);
    out.writeBoolean(waited);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    fusion.readFrom(in);
    for (int left = in.readInt(); left > 0; left--) {
      heardS.put(in.readUTF(), in.readLong());
    }
    last = ReceiverSecond.read(in);
    toldSilent = in.readBoolean();
    waited = in.readBoolean();
  }
}
