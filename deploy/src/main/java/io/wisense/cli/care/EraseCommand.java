package io.wisense.cli.care;

import io.wisense.Internal;
import io.wisense.cli.options.DatabaseOptions;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.SpanOptions;
import io.wisense.cli.process.UsageException;
import io.wisense.history.Erasure;
import io.wisense.history.HistoryReader;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.nights.Span;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.Stay;
import java.io.IOException;
import java.io.PrintWriter;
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
      "Erased. 'wisense history' or 'run --data' takes the label, the patient id and the notes off Kafka, within a minute of running. Results, minutes and alerts stay there until they expire, and are not stored again.";

  private static final Span ALWAYS = new Span(Instant.EPOCH, Span.FOREVER);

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

  @Override
  public Integer call() throws IOException {
    if (Stream.of(stayId, patientId, device).filter(Objects::nonNull).count() != 1) {
      throw new UsageException("give one of --stay, --patient-id and --bed");
    }
    if (span.isGiven() && device == null) {
      throw new UsageException("--from and --to go with --bed");
    }
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    HistoryDatabase history = database.database();
    List<Erasure.Erased> erased =
        device != null
            ? Erasure.ofBed(history, device, span.within(ALWAYS), user, now)
            : Erasure.ofStays(
                history,
                stay ->
                    stay.getId().equals(stayId)
                        || (patientId != null && patientId.equals(stay.getPatientId())),
                user,
                now);
    if (erased.isEmpty()) {
      throw new IOException(
          "nothing was erased: " + history + " knows no such " + (device != null ? "bed" : "stay"));
    }
    format.printers(spec.commandLine()).printRows(erased);
    PrintWriter err = spec.commandLine().getErr();
    err.println(AFTERWARDS);
    for (Stay stay : new HistoryReader(history).stays()) {
      if (stay.getDevice().equals(device) && Span.of(stay).overlaps(span.within(ALWAYS))) {
        err.println(
            UserText.printable(
                "The stay "
                    + stay.getId()
                    + " reaches beyond that time, so it keeps its label and its patient id. --stay erases it."));
      }
    }
    return 0;
  }
}
