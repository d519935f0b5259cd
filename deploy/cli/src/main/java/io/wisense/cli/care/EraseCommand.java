package io.wisense.cli.care;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import io.wisense.cli.options.DatabaseOptions;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.SpanOptions;
import io.wisense.cli.process.UsageException;
import io.wisense.history.Erasure;
import io.wisense.history.HistoryReader;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.nights.Span;
import io.wisense.printing.Printers;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.Stay;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Erases a person's data. */
@Internal
@Command(
    name = "erase",
    description = {
      "Erase a person's data from the history, for good.",
      "Name a stay, a patient, or a bed with a time."
    })
public final class EraseCommand implements Callable<Integer> {
  private static final String AFTERWARDS =
      "Erased. 'wisense history' or 'run --data' passes that on to Kafka, the ward page and the exports, within a minute of running. Results, minutes and alerts stay in Kafka until they expire, and are not stored or shown again.";

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private DatabaseOptions database = new DatabaseOptions();
  @Mixin private SpanOptions span = new SpanOptions();
  @Mixin private FormatOption format = new FormatOption();

  @Option(
      names = "--stay",
      paramLabel = "ID",
      description = "One stay; 'wisense stays' lists them.")
  private @Nullable String stayId;

  @Option(names = "--patient-id", paramLabel = "ID", description = "Every stay of this patient.")
  private @Nullable String patientId;

  @Option(
      names = {"--bed", "--device"},
      paramLabel = "NAME",
      description = "All of this bed, or what lies between --from and --to.")
  private @Nullable String device;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "Who to log as having done it. Default: your login name.")
  private String user = System.getProperty("user.name");

  @Option(names = "--dry-run", description = "Only show what would be erased.")
  private boolean dryRun;

  @Option(names = "--yes", description = "Do not ask first. Only a terminal is asked.")
  private boolean yes;

  @Override
  public Integer call() throws IOException {
    if (Stream.of(stayId, patientId, device).filter(Objects::nonNull).count() != 1) {
      throw new UsageException("give one of --stay, --patient-id and --bed");
    }
    if (span.isGiven() && device == null) {
      throw new UsageException("--from and --to go with --bed");
    }
    HistoryDatabase history = database.database();
    var reader = new HistoryReader(history);
    Span chosen = span.within(Span.ALWAYS, reader.settings().clock().zone(), this::note);
    Erasure.Order order = order(chosen);
    List<Erasure.Erased> planned = order.preview(history);
    if (planned.isEmpty()) {
      throw new IOException(
          "nothing was erased: " + history + " knows no such " + (device != null ? "bed" : "stay"));
    }
    format.printers(spec.commandLine()).printRows(planned);
    reader.stays().forEach(stay -> tellOf(stay, planned, chosen));
    if (dryRun) {
      note("That would be erased. Its times are in UTC. Nothing has been changed.");
    } else if (isConfirmed()) {
      order.carryOut(history);
      note(AFTERWARDS);
    } else {
      throw new IOException("nothing was erased");
    }
    return 0;
  }

  private Erasure.Order order(Span chosen) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    return device != null
        ? Erasure.ofBed(device, chosen, user, now)
        : Erasure.ofStays(
            stay ->
                stay.getId().equals(stayId)
                    || (patientId != null && patientId.equals(stay.getPatientId())),
            user,
            now);
  }

  private void tellOf(Stay stay, List<Erasure.Erased> planned, Span chosen) {
    if (planned.stream()
        .noneMatch(
            part ->
                part.device().equals(stay.getDevice())
                    && Span.of(stay).overlaps(new Span(part.from(), part.to())))) {
      return;
    }
    boolean whole = device == null || Span.of(stay).within(chosen).equals(Span.of(stay));
    note(
        whole
            ? "With it goes the stay of '%s' in %s%s."
                .formatted(
                    stay.getLabel(),
                    stay.getDevice(),
                    stay.getDischarged() == null
                        ? ", who is STILL ADMITTED. Discharge them first, or the bed keeps their limits"
                        : "")
            : "The stay "
                + stay.getId()
                + " reaches beyond that time, so it keeps its label and its patient id. --stay erases it.");
  }

  private boolean isConfirmed() throws IOException {
    if (yes || !Printers.canAsk()) {
      return true;
    }
    spec.commandLine().getErr().append("Erase this for good? Type yes: ").flush();
    String answer = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
    return answer != null && answer.strip().matches("(?i)y(es)?");
  }

  private void note(String line) {
    spec.commandLine().getErr().println(UserText.printable(line));
  }
}
