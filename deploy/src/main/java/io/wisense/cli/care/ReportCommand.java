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
import io.wisense.facility.Facility;
import io.wisense.history.HistoryReader;
import io.wisense.job.options.JobOptions;
import io.wisense.nights.BaselineRule;
import io.wisense.nights.BedReport;
import io.wisense.nights.CaptureReports;
import io.wisense.nights.HistorySettings;
import io.wisense.nights.ReportRow;
import io.wisense.printing.Format;
import io.wisense.printing.Progress;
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
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "For the times on the page of a recording. Default: this machine's.")
  private @Nullable ZoneId zone;

  @Override
  public Integer call() throws IOException {
    if (html != null) {
      if (actions) {
        throw new UsageException("choose either --html or --actions");
      }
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
    if (database.isGiven() || selection.isGiven() || actions) {
      throw new UsageException("give either captures, or the flags that choose from the history");
    }
    PrintWriter err = spec.commandLine().getErr();
    JobOptions options = job.options();
    JobFlags.warnOfMissingAlerts(options, err);
    var feed = new CaptureFeed(files, Facility.NONE);
    var reports = new CaptureReports();
    var count = new OutputCount();
    Instant start = Instant.now();
    try (var progress = new Progress(err)) {
      Analysis.runWithMinutes(
          options,
          feed,
          record -> {
            count.add(record);
            reports.accept(record);
            progress.update(count.results() + " s analysed");
          });
    }
    List<BedReport> made = reports.reports(requireNonNullElse(zone, ZoneId.systemDefault()), start);
    print(made, HistorySettings.of(Map.of()).baseline());
    feed.conclude(count, err);
    if (made.size() < files.size()) {
      throw new IOException("a capture of less than a second has no report");
    }
  }

  private void fromHistory() throws IOException {
    if (zone != null) {
      throw new UsageException("stored nights follow the history's own --time-zone");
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
    print(reports, history.settings().baseline());
  }

  private void print(List<BedReport> reports, BaselineRule rule) throws IOException {
    Function<BedReport, Record> row =
        format.format() == Format.TABLE ? ReportLine::of : ReportRow::of;
    format.printers(spec.commandLine()).printRows(reports.stream().map(row).toList());
    if (html != null && !reports.isEmpty()) {
      Files.writeString(html, ReportHtml.printable(reports, rule));
      note("Wrote " + html);
    }
  }

  private void note(String line) {
    spec.commandLine().getErr().println(UserText.printable(line));
  }
}
