package io.wisense.rooms;

import io.wisense.batches.Assignments;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.facility.Assignment;
import io.wisense.signal.Cause;
import io.wisense.signal.ChestView;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Keeps a bed from showing the breathing of another. Two people's waveforms differ, so two beds
 * that show the same one have one sleeper between them.
 */
final class Neighbours implements Stateful {
  private final Map<String, Claim> claims = new TreeMap<>();

  /** The same seconds, where no result shows the breathing of another bed's sleeper. */
  List<ReceiverSecond> withoutBorrowedBreaths(List<ReceiverSecond> seconds) {
    Assignment room = seconds.get(0).assignment();
    if (room.getBeds().size() < 2) {
      claims.clear();
      return seconds;
    }
    claims.keySet().removeIf(receiver -> Assignments.bedOf(receiver, room).isEmpty());
    seconds.forEach(second -> claimOf(second).trace().add(second));
    List<Claim.Verdict> verdicts = seconds.stream().map(each -> verdictOn(each, seconds)).toList();
    List<ReceiverSecond> own = new ArrayList<>();
    for (int i = 0; i < seconds.size(); i++) {
      Claim claim = claimOf(seconds.get(i));
      claim.note(verdicts.get(i), seconds.get(i).result());
      own.add(claim.isYielded() ? yielded(seconds.get(i), claim) : seconds.get(i));
    }
    return own;
  }

  /** What a result shows may be another person's breathing. */
  static void disown(Respiration result) {
    result.setState(result.getState() == State.BREATHING ? State.NO_RHYTHM : result.getState());
    result.setRateBpm(null);
    result.setConfidence(null);
    result.setChestStillS(null);
    result.setPauseS(null);
    result.setChest(ChestView.UNCLEAR.name());
    result.setCause(Cause.NEIGHBOUR.name());
  }

  private Claim.Verdict verdictOn(ReceiverSecond second, List<ReceiverSecond> all) {
    return all.stream()
        .filter(other -> !other.bed().getBed().equals(second.bed().getBed()))
        .map(other -> claimOf(second).against(claimOf(other)))
        .min(Comparator.naturalOrder())
        .orElse(Claim.Verdict.UNCONTESTED);
  }

  private Claim claimOf(ReceiverSecond second) {
    return claims.computeIfAbsent(second.receiver(), name -> new Claim());
  }

  private static ReceiverSecond yielded(ReceiverSecond second, Claim claim) {
    boolean ownIsStill =
        claim.isProven() && ChestView.QUIET.name().equals(second.result().getChest());
    if (ownIsStill || second.result().getDepthDb() == null) {
      return second;
    }
    Respiration result = Respiration.newBuilder(second.result()).build();
    disown(result);
    if (!claim.isProven()) {
      result.setChest(ChestView.BORROWED.name());
    }
    return new ReceiverSecond(result, second.assignment(), second.clockAheadS(), second.early());
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    NamedStates.write(claims, out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    NamedStates.read(claims, Claim::new, in);
  }
}
