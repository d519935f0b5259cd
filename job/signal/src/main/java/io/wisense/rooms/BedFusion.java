package io.wisense.rooms;

import static java.util.Objects.requireNonNullElse;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.ChestView;
import io.wisense.signal.Movement;
import io.wisense.signal.Stateful;
import io.wisense.signal.stillness.StillnessProof;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes one second's evidence about a bed out of its receivers'. The bed is blind only if all are.
 * A still chest outweighs a rate that may be a memory, and breathing that is seen beside it proves
 * nothing, since it may be a neighbour's.
 */
final class BedFusion implements Stateful {
  /** From what says most about a chest without a rate, to what says least. */
  private static final List<ChestView> TELLING =
      List.of(
          ChestView.BREATHING,
          ChestView.MOVING,
          ChestView.QUIET,
          ChestView.FAINT,
          ChestView.MACHINE,
          ChestView.HIDDEN,
          ChestView.UNCLEAR,
          ChestView.BORROWED);

  private static final List<State> USEFUL =
      List.of(State.BREATHING, State.MOTION, State.NO_RHYTHM, State.WARMING_UP, State.POOR_SIGNAL);

  /** A result that is not yet the bed's by name, and how much of it rests on each receiver. */
  record Fused(Respiration result, Map<String, Double> shares) {}

  private final MovementVote movements = new MovementVote();

  /** The longest stillness that the bed has shown since it last told of a pause. */
  private double shownStillS;

  /** The receivers behind the last rate, unless a body has moved since. */
  private final Set<String> witnesses = new TreeSet<>();

  Fused next(List<Respiration> results) {
    Movement movement = movements.next(results);
    Fused fused = results.size() == 1 ? alone(results.get(0)) : together(results);
    Respiration result = fused.result();
    // Every receiver more would add its own false hints, and so put off an alert.
    if (shows(result, ChestView.FAINT)
        && results.stream().anyMatch(this::isWitness)
        && results.stream().noneMatch(each -> isWitness(each) && shows(each, ChestView.FAINT))) {
      result.setChest(ChestView.UNCLEAR.name());
    }
    if (result.getRateBpm() != null || movement != Movement.NONE) {
      witnesses.clear();
      witnesses.addAll(result.getRateBpm() == null ? Set.of() : fused.shares().keySet());
    }
    if (result.getChest() != null) {
      result.setMovement(movement == Movement.NONE ? null : movement.name());
    }
    if (results.stream().anyMatch(each -> shows(each, ChestView.NONE))) {
      result.setChest(ChestView.NONE.name());
    }
    result.setPauseS(shownStillS > 0 ? first(results, Respiration::getPauseS) : null);
    shownStillS = result.getPauseS() == null ? Math.max(shownStillS, stillS(result)) : 0;
    result.setSecondRateBpm(first(results, Respiration::getSecondRateBpm));
    return fused;
  }

  private boolean isWitness(Respiration result) {
    return witnesses.contains(result.getDevice());
  }

  static Fused alone(Respiration result) {
    boolean blind = result.getState() == State.POOR_SIGNAL;
    return new Fused(
        Respiration.newBuilder(result).build(), blind ? Map.of() : Map.of(result.getDevice(), 1.0));
  }

  private static Fused together(List<Respiration> results) {
    Respiration stillest = Collections.max(results, Comparator.comparingDouble(BedFusion::stillS));
    boolean moves = results.stream().anyMatch(BedFusion::moves);
    if (stillS(stillest) > 0 && !moves) {
      return alone(stillest);
    }
    if (stillS(stillest) >= StillnessProof.PAUSE_S) {
      Fused doubt = alone(stillest);
      Neighbours.disown(doubt.result());
      return doubt;
    }
    List<Respiration> rated = results.stream().filter(each -> each.getRateBpm() != null).toList();
    Fused fused = alone(mostTelling(rated.isEmpty() ? results : rated));
    if (rated.isEmpty()) {
      return fused;
    }
    RateVote vote = RateVote.of(rated);
    fused.result().setRateBpm(vote.rateBpm());
    fused.result().setConfidence(vote.confidence());
    return new Fused(fused.result(), vote.shares());
  }

  private static Respiration mostTelling(List<Respiration> results) {
    return Collections.min(
        results,
        Comparator.<Respiration>comparingInt(
                each -> TELLING.stream().map(Enum::name).toList().indexOf(each.getChest()))
            .thenComparingInt(each -> USEFUL.indexOf(each.getState()))
            .thenComparingDouble(each -> -requireNonNullElse(each.getSsnrDb(), 0.0)));
  }

  /** True if the chest is seen to move now, which is more than a rate. */
  private static boolean moves(Respiration result) {
    return Objects.equals(result.getChestStillS(), 0.0)
        && (shows(result, ChestView.BREATHING) || shows(result, ChestView.MOVING));
  }

  private static boolean shows(Respiration result, ChestView view) {
    return view.name().equals(result.getChest());
  }

  private static double stillS(Respiration result) {
    return requireNonNullElse(result.getChestStillS(), 0.0);
  }

  private static @Nullable Double first(
      List<Respiration> results, Function<Respiration, @Nullable Double> field) {
    return results.stream().map(field).filter(Objects::nonNull).findFirst().orElse(null);
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    movements.writeTo(out);
    out.writeDouble(shownStillS);
    out.writeInt(witnesses.size());
    for (String witness : witnesses) {
      out.writeUTF(witness);
    }
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    movements.readFrom(in);
    shownStillS = in.readDouble();
    for (int left = in.readInt(); left > 0; left--) {
      witnesses.add(in.readUTF());
    }
  }
}
