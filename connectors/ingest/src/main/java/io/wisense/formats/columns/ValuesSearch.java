package io.wisense.formats.columns;

import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.layouts.UnflaggedLayouts;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds where the first lines of a capture keep their values, if they have any. */
final class ValuesSearch {
  /** Damaged firmware logs have a whole list in a few lines; a script's own have one in most. */
  private static final double MIN_WHOLE_SHARE = 0.5;

  /** One sender's packets come in up to four lengths, and a line may have a second list. */
  private static final int MAX_FORMS = 8;

  private final List<List<Field>> lines;
  private final ColumnNames names;
  private final String wanted;

  /** Lists of one form have the same name and size or, if they have no name, the same end. */
  private record Form(String key, int extent, boolean packed) {}

  private record Occurrence(List<Field> fields, FieldRun run) {
    Field first() {
      return fields.get(run.from());
    }

    Form form() {
      boolean packed = run.size() == 1;
      int end = fields.get(run.to() - 1).position();
      return new Form(first().key(), first().key().isEmpty() ? end : run.size(), packed);
    }

    Occurrence last(int count) {
      return new Occurrence(fields, new FieldRun(run.to() - count, run.to()));
    }
  }

  ValuesSearch(List<List<Field>> lines, ColumnNames names, String wanted) {
    this.lines = lines.stream().filter(fields -> lists(fields).findAny().isPresent()).toList();
    this.names = names;
    this.wanted = wanted;
  }

  /** The values' column, or null if there is no CSI. Refuses to choose between two. */
  @Nullable ValuesColumn find() throws RecordRefusal {
    List<ValuesColumn> found =
        lines.stream()
            .flatMap(ValuesSearch::lists)
            .collect(
                Collectors.groupingBy(Occurrence::form, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .sorted(Comparator.comparingInt(group -> -group.size()))
            .limit(MAX_FORMS)
            .flatMap(this::proposals)
            .flatMap(this::confirmed)
            .toList();
    if (found.isEmpty()) {
      return null;
    }
    ValuesColumn best =
        Collections.max(found, Comparator.comparingInt(column -> column.rows(lines).size()));
    Row example = best.rows(lines).get(0);
    for (ValuesColumn other : found) {
      if (other.rows(List.of(example.fields())).stream()
          .anyMatch(row -> isOtherBuffer(row, example))) {
        throw new RecordRefusal(
            Reason.UNCLEAR_COLUMNS,
            "both %s and %s hold CSI; choose with --values-column"
                .formatted(best.describe(), other.describe()));
      }
    }
    return best;
  }

  private static boolean isOtherBuffer(Row one, Row other) {
    boolean apart = one.run().to() <= other.run().from() || other.run().to() <= one.run().from();
    return apart && !Arrays.equals(one.values(), other.values());
  }

  private static Stream<Occurrence> lists(List<Field> fields) {
    return Stream.concat(
            FieldRun.in(fields, Field::isValue, ValuesEncoding.MIN_VALUES).stream(),
            IntStream.range(0, fields.size())
                .filter(i -> ValuesEncoding.mayBePacked(fields.get(i)))
                .mapToObj(i -> new FieldRun(i, i + 1)))
        .map(run -> new Occurrence(fields, run));
  }

  private Stream<ValuesColumn> proposals(List<Occurrence> group) {
    // A clock joins the run while it is small, and damage cuts it, so the middle size counts.
    int size =
        group.stream().mapToInt(list -> list.run().size()).sorted().toArray()[group.size() / 2];
    List<Occurrence> lists =
        group.stream()
            .filter(list -> list.run().size() >= size)
            .map(list -> list.last(size))
            .toList();
    return Stream.of(ValuesEncoding.values())
        .filter(encoding -> encoding.isPacked() == (size == 1))
        .flatMap(encoding -> placed(lists, encoding).stream());
  }

  /** Tries each stretch of the run that could be a buffer, and takes the one that fits best. */
  private Optional<ValuesColumn> placed(List<Occurrence> lists, ValuesEncoding encoding) {
    Occurrence model = lists.get(0);
    int size = model.run().size();
    if (encoding.isPacked()) {
      return mayBegin(model.first())
          ? Optional.of(column(model, 0, 0, encoding))
          : Optional.empty();
    }
    short[] profile = profile(lists, encoding);
    ValuesColumn best = null;
    double bestFit = 0;
    for (int length : UnflaggedLayouts.ANY_SCRIPT.lengths()) {
      for (int skip = size - length; skip >= 0; skip--) {
        double fit = fit(model, profile, skip, length);
        if (fit > bestFit) {
          best = column(model, skip, size - skip - length, encoding);
          bestFit = fit;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** How well the stretch fits a layout; not positive if it does not. */
  private double fit(Occurrence model, short[] profile, int skip, int length) {
    Field first = model.fields().get(model.run().from() + skip);
    boolean whole = length == profile.length;
    boolean bracketed = model.first().gap().contains("[") && model.run().from() > 0;
    if (!mayBegin(first) || (bracketed && !whole)) {
      return 0;
    }
    double fit = UnflaggedLayouts.ANY_SCRIPT.fit(Arrays.copyOfRange(profile, skip, skip + length));
    // A layout without empty slots fits anywhere, so something else must mark both of its ends.
    boolean marked =
        whole
            || (!wanted.isEmpty() && skip + length == profile.length)
            || names.numbersExactly(first.position(), length);
    return fit == 0 && marked ? Double.MIN_NORMAL : fit;
  }

  private boolean mayBegin(Field field) {
    return wanted.isEmpty() || Column.isCalled(wanted, names.of(field), field.position() + 1);
  }

  private static ValuesColumn column(
      Occurrence model, int skip, int trailing, ValuesEncoding encoding) {
    Field first = model.fields().get(model.run().from() + skip);
    return new ValuesColumn(
        first.key(), first.position(), trailing, encoding, UnflaggedLayouts.ANY_SCRIPT.lengths());
  }

  /** The mean size of each number of the run, on a scale on which a counter drowns nothing. */
  private static short[] profile(List<Occurrence> lists, ValuesEncoding encoding) {
    double[] sums = new double[lists.get(0).run().size()];
    for (Occurrence list : lists) {
      for (int i = 0; i < sums.length; i++) {
        int value = (int) list.fields().get(list.run().from() + i).number();
        sums[i] += Math.abs(encoding == ValuesEncoding.UNSIGNED ? (byte) value : value);
      }
    }
    double ceiling = 1 + DoubleStream.of(sums).sorted().toArray()[sums.length * 9 / 10];
    short[] profile = new short[sums.length];
    for (int i = 0; i < sums.length; i++) {
      profile[i] = (short) (Short.MAX_VALUE * Math.min(1, sums[i] / ceiling));
    }
    return profile;
  }

  /** The column, held to the lengths that its lines have, if most lines have CSI there. */
  private Stream<ValuesColumn> confirmed(ValuesColumn column) {
    List<Row> rows =
        column.rows(lines).stream()
            .filter(row -> row.layout().hasQuietGuards(row.values()))
            .toList();
    if (rows.size() < MIN_WHOLE_SHARE * lines.size() || !CsiLikeness.holdsFor(rows)) {
      return Stream.empty();
    }
    // An unusual length that one line has by itself is that of a line cut short.
    Set<Integer> lengths = new HashSet<>(ValuesColumn.USUAL_LENGTHS);
    for (int length : column.lengths()) {
      if (column.withLengths(Set.of(length)).rows(lines).size() >= Math.min(2, rows.size())) {
        lengths.add(length);
      }
    }
    return Stream.of(column.withLengths(lengths));
  }
}
