package io.wisense.cli.care;

import static java.util.Objects.requireNonNullElse;

import io.wisense.cli.options.SpanOptions;
import io.wisense.cli.process.UsageException;
import io.wisense.history.HistoryReader;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.history.export.RowExport;
import io.wisense.nights.BedReport;
import io.wisense.nights.NightClock;
import io.wisense.nights.ReportPeriod;
import io.wisense.nights.Span;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.StaffAction;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say which of the stored beds and nights to report on. */
final class StoredSelection {
  private static final int MAX_NIGHTS = 3660;

  @Mixin private SpanOptions span = new SpanOptions();

  @Option(
      names = {"--bed", "--device"},
      paramLabel = "NAME",
      description = "Only this bed; repeatable. Default: all.")
  private Set<String> devices = new HashSet<>();

  @Option(names = "--ward", paramLabel = "NAME", description = "Only the beds of this ward.")
  private @Nullable String ward;

  @Option(
      names = "--night",
      paramLabel = "DATE",
      converter = DateText.class,
      description = "The night that began on this date. Default: the newest that is stored.")
  private @Nullable LocalDate night;

  @Option(
      names = "--nights",
      paramLabel = "N",
      description = "That night and those before it, N in all.")
  private @Nullable Integer nights;

  boolean isGiven() {
    return choosesATime() || !devices.isEmpty() || ward != null;
  }

  /** The live beds' reports, and then those of replayed captures. */
  List<BedReport> reports(HistoryReader history, Consumer<String> notes) throws IOException {
    NightClock clock = history.settings().clock();
    List<ReportPeriod> periods = periods(history, clock, notes);
    var reports = new ArrayList<>(history.reports(beds(), periods));
    reports.sort(Comparator.comparing(report -> UserText.sortKey(report.device())));
    List<BedReport> captures = history.captures(beds(), whole(periods), clock.zone());
    if (reports.isEmpty() || !devices.isEmpty() || span.isGiven()) {
      reports.addAll(captures);
    } else if (!captures.isEmpty()) {
      notes.accept("Replayed captures are left out of a handover. --bed NAME shows them.");
    }
    devices.stream()
        .filter(device -> reports.stream().noneMatch(report -> report.device().equals(device)))
        .forEach(device -> notes.accept("Nothing is stored of '" + device + "' for that time."));
    return reports;
  }

  List<StaffAction> actions(HistoryReader history, Consumer<String> notes) throws IOException {
    return history.actions(beds(), time(history, notes));
  }

  RowExport rows(HistoryDatabase database, Consumer<String> notes) throws IOException {
    var history = new HistoryReader(database);
    List<String> names = history.names(beds());
    devices.stream()
        .filter(device -> !names.contains(device))
        .forEach(device -> notes.accept("Nothing is stored of '" + device + "'."));
    return new RowExport(database, names, time(history, notes));
  }

  /** With no time chosen, all of it. */
  private Span time(HistoryReader history, Consumer<String> notes) throws IOException {
    NightClock clock = history.settings().clock();
    return night != null || nights != null
        ? whole(periods(history, clock, notes))
        : span.within(Span.ALWAYS, clock.zone(), notes);
  }

  private boolean choosesATime() {
    return span.isGiven() || night != null || nights != null;
  }

  private HistoryReader.Beds beds() {
    return new HistoryReader.Beds(devices, ward);
  }

  private Span whole(List<ReportPeriod> periods) {
    return periods.isEmpty() || !choosesATime()
        ? new Span(Instant.EPOCH, Span.FOREVER)
        : new Span(periods.get(0).span().from(), periods.get(periods.size() - 1).span().to());
  }

  private List<ReportPeriod> periods(
      HistoryReader history, NightClock clock, Consumer<String> notes) throws IOException {
    Instant now = Instant.now();
    check(clock, now);
    var nothing = new Span(now, now);
    Span stored = history.stored().orElse(nothing);
    if (span.isGiven()) {
      return List.of(
          ReportPeriod.ofSpan(
              span.within(new Span(stored.from(), now), clock.zone(), notes), clock.zone(), now));
    }
    LocalDate last =
        requireNonNullElse(
            night, clock.latestAt(Collections.min(List.of(now, stored.to().minusMillis(1)))));
    if (night == null && !stored.equals(nothing)) {
      if (!clock.span(last).overlaps(stored)) {
        notes.accept(
            "No night (%s to %s) is stored yet, so the report covers all that is stored."
                .formatted(clock.start(), clock.end()));
        return List.of(ReportPeriod.ofStored(stored, clock.zone()));
      }
      if (last.isBefore(clock.latestAt(now))) {
        notes.accept(
            "Nothing has been stored since " + stored.to() + ", so this is not the latest night.");
      }
    }
    notes.accept("A night is %s to %s in %s.".formatted(clock.start(), clock.end(), clock.zone()));
    return ReportPeriod.ofNights(clock, last, requireNonNullElse(nights, 1), now);
  }

  private void check(NightClock clock, Instant now) {
    if (span.isGiven() && (night != null || nights != null)) {
      throw new UsageException("choose either nights, or a time with --from and --to");
    }
    if (nights != null && (nights < 1 || nights > MAX_NIGHTS)) {
      throw new UsageException("--nights must be from 1 to " + MAX_NIGHTS);
    }
    if (night != null && night.isAfter(clock.latestAt(now))) {
      throw new UsageException(
          "a night has the date on which it begins, and that of " + night + " has not begun");
    }
  }

  static final class DateText implements ITypeConverter<LocalDate> {
    @Override
    public LocalDate convert(String text) {
      try {
        return LocalDate.parse(text.replaceFirst("^[+-]", ""));
      } catch (DateTimeParseException e) {
        throw new TypeConversionException("write a date like 2026-12-21");
      }
    }
  }
}
