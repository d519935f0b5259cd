package io.wisense.formats.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Neighbouring fields that form a list: those from index {@code from} up to {@code to}. */
record FieldRun(int from, int to) {
  int size() {
    return to - from;
  }

  /** The runs of at least {@code minSize} members. */
  static List<FieldRun> in(List<Field> fields, Predicate<Field> member, int minSize) {
    List<FieldRun> runs = new ArrayList<>();
    for (int from = 0; from < fields.size(); ) {
      FieldRun run = startingAt(fields, from, member);
      boolean kept = run.size() >= minSize;
      if (kept) {
        runs.add(run);
      }
      from = kept ? run.to : from + 1;
    }
    return runs;
  }

  /** The marks between members repeat at every second one, so that a list of pairs is a run too. */
  static FieldRun startingAt(List<Field> fields, int from, Predicate<Field> member) {
    int to = from;
    while (to < fields.size()
        && member.test(fields.get(to))
        && (to == from || fields.get(to).key().isEmpty())
        && (to - from < 3 || fields.get(to).gap().equals(fields.get(to - 2).gap()))) {
      to++;
    }
    return new FieldRun(from, to);
  }

  Stream<Field> of(List<Field> fields) {
    return fields.subList(from, to).stream();
  }
}
