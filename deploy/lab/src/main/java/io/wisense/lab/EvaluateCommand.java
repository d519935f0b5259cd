package io.wisense.lab;

import io.wisense.Internal;
import io.wisense.bridge.CaptureReader;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.JobFlags;
import io.wisense.cli.options.OutputFiles;
import io.wisense.cli.options.TruthFileFilter;
import io.wisense.cli.process.UsageException;
import io.wisense.evaluation.CaptureScores;
import io.wisense.evaluation.Report;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Section;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.Truth;
import io.wisense.evaluation.TruthFile;
import io.wisense.evaluation.people.Chests;
import io.wisense.evaluation.people.Take;
import io.wisense.evaluation.suites.IncidentScores;
import io.wisense.evaluation.suites.Material;
import io.wisense.evaluation.suites.SuiteName;
import io.wisense.incidents.IncidentFile;
import io.wisense.job.options.Options;
import io.wisense.printing.Format;
import io.wisense.printing.Printers;
import io.wisense.printing.Progress;
import io.wisense.schemas.UserText;
import io.wisense.signal.Profile;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code wisense evaluate}. */
@Command(
    name = "evaluate",
    description =
        "Score a profile on simulated scenes, on captures with a known truth, or on incidents.")
@Internal
public final class EvaluateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private FormatOption format = new FormatOption();
  @Mixin private JobFlags job = new JobFlags();

  @Parameters(
      paramLabel = "FILE",
      description =
          "Captures to score, or incidents, or folders of incidents. With none, scenes are simulated.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--truth",
      paramLabel = "RATE|nobody|FILE",
      description =
          "The truth, once for all captures or once for each. A file holds a rate, the word nobody, or rows of offset_s,rate_bpm (default: NAME.truth.csv beside the capture, or a rate in its name, as in p1-15bpm.csv).")
  private List<String> truths = new ArrayList<>();

  @Option(
      names = "--add-breathing",
      paramLabel = "DB",
      description =
          "Add simulated breathing, this far below the static channel, to captures of empty rooms.")
  private @Nullable Double addedBelowDb;

  @Option(
      names = "--chests",
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Recorded breathing waveforms to move the simulated chest with: rows of t_s,chest, with marked breaths in NAME.breaths.csv.")
  private List<Path> chestFiles = new ArrayList<>();

  @Option(
      names = "--takes",
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Captures of people for the suites people, people-ablation and falls, named like p01-15bpm.csv for breathing and p01-falls-1.csv for an activity.")
  private List<Path> takeFiles = new ArrayList<>();

  @Option(
      names = "--suite",
      split = ",",
      paramLabel = "NAME",
      description =
          "What to simulate: ${COMPLETION-CANDIDATES} (default: the first four, chests with --chests, or people with --takes).")
  private List<SuiteName> suites = new ArrayList<>();

  @Option(names = "--scenes", paramLabel = "N", description = "Rooms for each case (default: 10).")
  private int scenes = 10;

  @Option(
      names = "--nights",
      paramLabel = "N",
      description = "Nights at each BNR in the alerts and nights suites (default: 2).")
  private int nights = 2;

  @Option(names = "--seed", paramLabel = "N", description = "Chooses the rooms (default: 1).")
  private long seed = 1;

  @Option(
      names = "--real-radio",
      description = "Give simulated rooms the flaws of real captures, as simulate does.")
  private boolean realRadio;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Where to write the HTML report (default: wisense-report.html).")
  private Path report = Path.of("wisense-report.html");

  @Option(
      names = "--plots",
      paramLabel = "DIR",
      description = "Also write each plot as an SVG file.")
  private @Nullable Path plots;

  /** Why some captures were left out. They cost the others nothing. */
  private final List<String> unusable = new ArrayList<>();

  private Profile profile = Profile.DEFAULT;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    files = TruthFileFilter.captures(files, err::println);
    profile = job.options().get(Options.PROFILE);
    boolean ofIncidents =
        !files.isEmpty() && (Files.isDirectory(files.get(0)) || IncidentFile.isOne(files.get(0)));
    if (job.setsOptions() && !files.isEmpty() && Files.notExists(files.get(0))) {
      throw new IOException(files.get(0) + ": no such file or folder.");
    }
    if (ofIncidents ? !truths.isEmpty() || addedBelowDb != null : job.setsOptions()) {
      throw new UsageException(
          "--set and --config are for incidents, and --truth and --add-breathing for captures.");
    }
    checkUsage();
    OutputFiles.checkWritable(report);
    List<Section> sections;
    try (var progress = new Progress(err)) {
      sections =
          ofIncidents
              ? replay(progress)
              : files.isEmpty() ? simulate(progress) : List.of(score(progress));
    }
    print(sections);
    Report.write(
        "The %s profile, on %s."
            .formatted(
                profile.name().toLowerCase(Locale.ROOT),
                files.isEmpty() && takeFiles.isEmpty()
                    ? "simulated scenes from seed "
                        + seed
                        + ". A simulator flatters the method written beside it"
                    : "the captures below"),
        sections,
        report);
    if (plots != null) {
      Report.writePlots(sections, plots);
    }
    err.println("Report: " + UserText.printable(report.toString()));
    throwIfUnusable();
    return 0;
  }

  private void throwIfUnusable() throws IOException {
    if (!unusable.isEmpty()) {
      throw new IOException(String.join("; ", unusable));
    }
  }

  private void checkUsage() {
    if (scenes < 1 || nights < 1) {
      throw new UsageException("--scenes and --nights must be at least 1.");
    }
    if (files.isEmpty() ? !truths.isEmpty() || addedBelowDb != null : !suites.isEmpty()) {
      throw new UsageException(
          "--truth and --add-breathing need captures, and --suite takes none.");
    }
    checkPeople();
    if (truths.size() > 1 && truths.size() != files.size()) {
      throw new UsageException("Give --truth once for all captures, or once for each.");
    }
    if (addedBelowDb != null && !(truths.isEmpty() && addedBelowDb >= 0)) {
      throw new UsageException("--add-breathing takes 0 dB or more, and makes its own truth.");
    }
  }

  private void checkPeople() {
    if (!chestFiles.isEmpty()
        && !(files.isEmpty() && suites.stream().allMatch(SuiteName::takesChests))) {
      throw new UsageException(
          "--chests takes no captures, and only the suites "
              + Stream.of(SuiteName.values()).filter(SuiteName::takesChests).toList()
              + ".");
    }
    if (realRadio && !(files.isEmpty() && takeFiles.isEmpty())) {
      throw new UsageException("--real-radio is for simulated rooms, and takes no captures.");
    }
    if (suites.stream().anyMatch(suite -> suite.needsTakes() == takeFiles.isEmpty())
        || !(takeFiles.isEmpty() || (files.isEmpty() && chestFiles.isEmpty()))) {
      throw new UsageException(
          "--takes goes with the suites people, people-ablation and falls, and with nothing else.");
    }
  }

  private List<Section> simulate(Progress progress) throws IOException {
    Chests chests = Chests.read(chestFiles, spec.commandLine().getErr()::println);
    var takes = new ArrayList<Take>();
    for (Path file : TruthFileFilter.captures(takeFiles, spec.commandLine().getErr()::println)) {
      takes.add(Take.of(file));
    }
    List<SuiteName> usual =
        chestFiles.isEmpty()
            ? List.of(
                SuiteName.TARGETS, SuiteName.RANGE, SuiteName.BLIND_SPOTS, SuiteName.CONFIDENCE)
            : List.of(SuiteName.CHESTS);
    List<SuiteName> chosen =
        !suites.isEmpty() ? suites : takes.isEmpty() ? usual : List.of(SuiteName.PEOPLE);
    var sections = new ArrayList<Section>();
    for (SuiteName suite : chosen) {
      String title = "%s (%d of %d): ".formatted(suite, chosen.indexOf(suite) + 1, chosen.size());
      var done = new AtomicInteger();
      var trials =
          new Trials(
              seed,
              scenes,
              () -> progress.update(title + done.incrementAndGet() + " scenes done"),
              realRadio);
      sections.addAll(suite.run(profile, new Material(chests, takes, trials, nights)));
    }
    return sections;
  }

  private Section score(Progress progress) throws IOException {
    var scores = new CaptureScores(profile);
    for (int i = 0; i < files.size(); i++) {
      SourceSpec capture = SourceSpec.file(files.get(i));
      try {
        CaptureReader.check(capture);
      } catch (IOException e) {
        unusable.add(String.valueOf(e.getMessage()));
        continue;
      }
      progress.update("scoring " + capture.title());
      if (addedBelowDb == null) {
        scores.add(capture, truth(i));
      } else {
        scores.addWithBreathing(capture, addedBelowDb, new Trials(seed, scenes, () -> {}));
      }
    }
    if (unusable.size() == files.size()) {
      throwIfUnusable();
    }
    return scores.section();
  }

  private List<Section> replay(Progress progress) throws IOException {
    var scores = new IncidentScores(job.options());
    for (Path given : files) {
      try (Stream<Path> inside = Files.walk(given)) {
        for (Path file : inside.filter(Files::isRegularFile).sorted().toList()) {
          progress.update("replaying " + UserText.printable(file.toString()));
          replay(file, scores, progress);
        }
      }
    }
    if (scores.isEmpty()) {
      throwIfUnusable();
      throw new IOException("there is no file from 'wisense incident' in " + files.get(0));
    }
    return scores.sections();
  }

  private void replay(Path file, IncidentScores scores, Progress progress) {
    try {
      // An incident that was cut off at its start is empty.
      if (IncidentFile.isOne(file) || Files.size(file) == 0) {
        scores.add(file);
      } else {
        progress.clear();
        spec.commandLine()
            .getErr()
            .println(UserText.printable(file + ": skipped, as it is no incident."));
      }
    } catch (IOException e) {
      unusable.add(String.valueOf(e.getMessage()));
    }
  }

  private Truth truth(int capture) throws IOException {
    if (truths.isEmpty()) {
      Path file = files.get(capture);
      return TruthFile.find(file)
          .orElseThrow(
              () ->
                  new UsageException(
                      "%s has no truth. Give --truth RATE, --truth nobody or --truth FILE, or write %s."
                          .formatted(file, TruthFile.beside(file))));
    }
    String given = truths.get(Math.min(capture, truths.size() - 1));
    try {
      return TruthFile.isValue(given) ? TruthFile.ofValue(given) : TruthFile.read(Path.of(given));
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  /** Tables get a heading each; CSV and JSON lines are one stream, each row naming its suite. */
  private void print(List<Section> sections) {
    Printers printers = format.printers(spec.commandLine());
    if (format.format() == Format.TABLE) {
      for (Section section : sections) {
        spec.commandLine().getOut().println("\n" + section.title());
        printers.printRows(section.rows().stream().map(Row::fields).toList());
      }
    } else {
      printers.printRows(Section.asOneTable(sections, format.format() == Format.CSV));
    }
  }
}
