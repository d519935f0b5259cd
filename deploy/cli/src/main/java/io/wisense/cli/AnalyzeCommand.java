package io.wisense.cli;

import io.wisense.cli.options.BedOptions;
import io.wisense.cli.options.CaptureOptions;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.JobFlags;
import io.wisense.cli.options.ReduceOption;
import io.wisense.cli.process.UsageException;
import io.wisense.cli.session.CaptureFeed;
import io.wisense.cli.session.OutputCount;
import io.wisense.embedded.Analysis;
import io.wisense.facility.Facility;
import io.wisense.incidents.IncidentFile;
import io.wisense.incidents.IncidentReplay;
import io.wisense.job.options.JobOptions;
import io.wisense.printing.Printers;
import io.wisense.printing.Progress;
import io.wisense.printing.RecordPrinter;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "analyze",
    description = "Print the results or alerts of captures or incidents, with no broker.",
    modelTransformer = CaptureOptions.FilesAreOptional.class)
final class AnalyzeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private CaptureOptions captures = new CaptureOptions();
  @Mixin private BedOptions beds = new BedOptions();
  @Mixin private ReduceOption reduce = new ReduceOption();
  @Mixin private JobFlags job = new JobFlags();
  @Mixin private FormatOption format = new FormatOption();

  @Option(names = "--alerts", description = "Print alerts instead of results.")
  private boolean alerts;

  @Option(names = "--advisories", description = "Print advisories instead.")
  private boolean advisories;

  private final OutputCount count = new OutputCount();

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    List<SourceSpec> files = new ArrayList<>(captures.specs(reduce.reduction(), err::println));
    Facility facility = beds.facility(files, captures.defaults(reduce.reduction()));
    if (files.isEmpty()) {
      facility.sources().stream().filter(SourceSpec::isFile).forEach(files::add);
    }
    if (files.isEmpty()) {
      throw new UsageException("Missing required parameter: '[NAME=]FILE'");
    }
    facility.noteOnUnassigned(files).ifPresent(err::println);
    if (alerts && advisories) {
      throw new UsageException("choose either --alerts or --advisories");
    }
    JobOptions options = job.options();
    reduce.checkFits(options);
    if (alerts) {
      JobFlags.warnOfMissingAlerts(options, err);
    }
    List<IncidentFile> incidents = takeIncidents(files);
    CaptureFeed feed = files.isEmpty() ? null : new CaptureFeed(files, facility);
    Printers printers = format.printers(spec.commandLine());
    RecordPrinter printer =
        advisories ? printers.advisories() : alerts ? printers.alerts() : printers.results();
    try (var progress = new Progress(err)) {
      Consumer<SpecificRecord> output =
          record -> show(record, printer, progress, printers.writesToTerminal());
      for (IncidentFile incident : incidents) {
        IncidentReplay.run(incident, options, output);
      }
      if (feed != null) {
        Analysis.run(options, feed, output);
      }
    }
    if (feed != null) {
      feed.conclude(count, err);
    }
    tellOfNothing(err);
    return 0;
  }

  private static List<IncidentFile> takeIncidents(List<SourceSpec> files) throws IOException {
    List<IncidentFile> incidents = new ArrayList<>();
    for (SourceSpec file : List.copyOf(files)) {
      if (file.kind() == SourceSpec.Kind.FILE && IncidentFile.isOne(Path.of(file.label()))) {
        incidents.add(IncidentFile.open(Path.of(file.label())));
        files.remove(file);
      }
    }
    return incidents;
  }

  private void tellOfNothing(PrintWriter err) {
    if (alerts && count.alerts() == 0) {
      err.println("No alerts.");
    }
    if (advisories && count.advisories() == 0) {
      err.println("No advisories.");
    }
  }

  private void show(Object record, RecordPrinter printer, Progress progress, boolean onTerminal) {
    count.add(record);
    boolean wanted =
        (advisories ? Advisory.class : alerts ? Alert.class : Respiration.class).isInstance(record);
    if (wanted && onTerminal) {
      progress.clear();
    } else {
      progress.update(count.results() + " s analysed");
    }
    if (wanted) {
      printer.print(record);
    }
  }
}
