package io.wisense.rooms;

import io.wisense.schemas.Respiration;
import io.wisense.signal.Movement;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes one movement of what several receivers have seen of it, a second or two apart. */
final class MovementVote implements Stateful {
  /** A receiver says what a movement was three seconds after its end. */
  private static final int VERDICT_AFTER_S = 3;

  private final Map<Movement, Integer> votes = new EnumMap<>(Movement.class);
  private int calmS = VERDICT_AFTER_S;

  Movement next(List<Respiration> results) {
    calmS = Math.min(VERDICT_AFTER_S, calmS + 1);
    for (Respiration result : results) {
      Movement seen =
          result.getMovement() == null ? Movement.NONE : Movement.valueOf(result.getMovement());
      calmS = seen == Movement.UNDER_WAY ? 0 : calmS;
      votes.merge(seen, 1, Integer::sum);
    }
    if (calmS < VERDICT_AFTER_S) {
      return calmS == 0 ? Movement.UNDER_WAY : Movement.NONE;
    }
    Movement verdict = verdict();
    votes.clear();
    return verdict;
  }

  /** An exit needs most of the receivers that saw a body go anywhere. */
  private Movement verdict() {
    int exits = count(Movement::mayBeExit);
    int others = votesFor(Movement.TURN) + votesFor(Movement.PASSING);
    if (exits > others) {
      return commonest(Movement::mayBeExit);
    }
    return others > 0
        ? commonest(each -> each == Movement.TURN || each == Movement.PASSING)
        : votesFor(Movement.IN_PLACE) > 0 ? Movement.IN_PLACE : Movement.NONE;
  }

  private int votesFor(Movement kind) {
    return votes.getOrDefault(kind, 0);
  }

  private int count(Predicate<Movement> kind) {
    return Stream.of(Movement.values()).filter(kind).mapToInt(this::votesFor).sum();
  }

  private Movement commonest(Predicate<Movement> kind) {
    return Stream.of(Movement.values())
        .filter(kind)
        .max(Comparator.comparingInt(this::votesFor))
        .orElseThrow();
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeInt(calmS);
    out.writeInt(votes.size());
    for (var vote : votes.entrySet()) {
      out.writeUTF(vote.getKey().name());
      out.writeInt(vote.getValue());
    }
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    calmS = in.readInt();
    int kinds = in.readInt();
    for (int kind = 0; kind < kinds; kind++) {
      votes.put(Movement.valueOf(in.readUTF()), in.readInt());
    }
  }
}
