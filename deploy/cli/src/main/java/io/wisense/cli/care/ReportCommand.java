package io.wisense.cli.care;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.cli.options.CaptureOptions;
import io.wisense.cli.options.DatabaseOptions;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.JobFlags;
import io.wisense.cli.options.OutputFiles;
import io.wisense.cli.process.UsageException;
import io.wisense.cli.session.CaptureFeed;
import io.wisense.cli.session.OutputCount;
import io.wisense.embedded.Analysis;
import io.wisense.evidence.AlertEvidence;
import io.wisense.evidence.CaptureEvidence;
import io.wisense.facility.Facility;
import io.wisense.history.HistoryReader;
import io.wisense.history.export.RowExport;
import io.wisense.job.options.JobOptions;
import io.wisense.nights.BaselineRule;
import io.wisense.nights.BedReport;
import io.wisense.nights.CaptureReports;
import io.wisense.nights.HistorySettings;
import io.wisense.nights.ReportRow;
import io.wisense.printing.Format;
import io.wisense.printing.Progress;
import io.wisense.printing.RecordPrinter;
import io.wisense.reports.AlertSummary;
import io.wisense.reports.ReportHtml;
import io.wisense.reports.ReportLine;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.StaffAction;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Summarises nights, from the history or straight from captures. */
@Internal
@Command(
    name = "report",
    description = {
      "Summarise a bed's night or a ward's handover: rate, time present, exits, pauses, alerts, and what was not monitored.",
      "Reads the history or, given captures, those."
    },
    modelTransformer = CaptureOptions.FilesAreOptional.class)
public final class ReportCommand implements Callable<Integer> {

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private CaptureOptions captures = new CaptureOptions();
  @Mixin private JobFlags job = new JobFlags();
  @Mixin private DatabaseOptions database = new DatabaseOptions();
  @Mixin private StoredSelection selection = new StoredSelection();
  @Mixin private FormatOption format = new FormatOption();

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page to read or print.")
  private @Nullable Path html;

  @Option(names = "--actions", description = "Print what staff did instead.")
  private boolean actions;

  @Option(
      names = "--alerts",
      description = "Print a row for each alert instead. Default time: all that is stored.")
  private boolean alerts;

  @Option(
      names = "--minutes",
      description = "Print a row for each minute instead. Default time: the same.")
  private boolean minutes;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "For the times on the page of a recording. Default: this machine's.")
  private @Nullable ZoneId zone;

  @Override
  public Integer call() throws IOException {
    if (Stream.of(html != null, actions, alerts, minutes).filter(chosen -> chosen).count() > 1) {
      throw new UsageException("choose one of --html, --actions, --alerts and --minutes");
    }
    if (html != null) {
      OutputFiles.checkWritable(html);
    }
    List<SourceSpec> files = captures.specs(this::note);
    if (captures.isEmpty()) {
      fromHistory();
    } else {
      fromCaptures(files);
    }
    return 0;
  }

  private void fromCaptures(List<SourceSpec> files) throws IOException {
    if (database.isGiven() || selection.isGiven() || actions || alerts || minutes) {
      throw new UsageException("give either captures, or the flags that choose from the history");
    }
    PrintWriter err = spec.commandLine().getErr();
    JobOptions options = job.options();
    JobFlags.warnOfMissingAlerts(options, err);
    var feed = new CaptureFeed(files, Facility.NONE);
    var reports = new CaptureReports();
    var evidence = new CaptureEvidence();
    var count = new OutputCount();
    Instant start = Instant.now();
    try (var progress = new Progress(err)) {
      Analysis.runWithMinutes(
          options,
          feed,
          record -> {
            count.add(record);
            reports.accept(record);
            if (html != null) {
              evidence.accept(record);
            }
            progress.update(count.results() + " s analysed");
          });
    }
    List<BedReport> made = reports.reports(requireNonNullElse(zone, ZoneId.systemDefault()), start);
    print(made, HistorySettings.of(Map.of()).baseline(), evidence.finish());
    feed.conclude(count, err);
    if (made.size() < files.size()) {
      throw new IOException("a capture of less than a second has no report");
    }
  }

  private void fromHistory() throws IOException {
    if (zone != null) {
      throw new UsageException("stored nights follow the history's own --time-zone");
    }
    if (alerts || minutes) {
      stream(selection.rows(database.database(), this::note));
      return;
    }
    var history = new HistoryReader(database.database());
    if (actions) {
      List<StaffAction> done = selection.actions(history, this::note);
      format.printers(spec.commandLine()).printRows(done);
      if (done.isEmpty()) {
        note("No actions.");
      }
      return;
    }
    List<BedReport> reports = selection.reports(history, this::note);
    if (reports.isEmpty()) {
      throw new IOException("the history knows no such bed at that time");
    }
    print(
        reports,
        history.settings().baseline(),
        html == null ? Map.of() : history.evidenceIn(reports));
  }

  private void stream(RowExport rows) throws IOException {
    RecordPrinter printer =
        format
            .printers(spec.commandLine())
            .rows(alerts ? RowExport.AlertRow.class : RowExport.MinuteRow.class);
    if (alerts) {
      rows.alerts(printer::print);
    } else {
      rows.minutes(printer::print);
    }
  }

  private void print(
      List<BedReport> reports, BaselineRule rule, Map<String, AlertEvidence> evidence)
      throws IOException {
    Function<BedReport, Record> row =
        format.format() == Format.TABLE ? ReportLine::of : ReportRow::of;
    format.printers(spec.commandLine()).printRows(reports.stream().map(row).toList());
    if (format.format() == Format.TABLE) {
      AlertSummary.of(reports).forEach(spec.commandLine().getOut()::println);
    }
    if (html != null && !reports.isEmpty()) {
      Files.writeString(html, ReportHtml.printable(reports, rule, evidence));
      note("Wrote " + html);
    }
  }

  private void note(String line) {
    spec.commandLine().getErr().println(UserText.printable(line));
  }
}
