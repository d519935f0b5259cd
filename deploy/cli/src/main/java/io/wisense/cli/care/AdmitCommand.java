package io.wisense.cli.care;

import io.wisense.Internal;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.TimeText;
import io.wisense.cli.options.UnknownDevices;
import io.wisense.staff.StayDesk;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Begins a stay. */
@Internal
@Command(name = "admit", description = "Give a bed an occupant, whose nights then make a baseline.")
public final class AdmitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private DeskOptions options = new DeskOptions();
  @Mixin private FormatOption format = new FormatOption();

  @Parameters(index = "0", paramLabel = "DEVICE", description = "The bed.")
  private String device = "";

  @Parameters(
      index = "1",
      paramLabel = "LABEL",
      description = "What tiles and reports call the occupant.")
  private String label = "";

  @Option(
      names = "--patient-id",
      paramLabel = "ID",
      description = "The occupant's id in a care record, for 'export fhir'.")
  private @Nullable String patientId;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      converter = TimeText.Converter.class,
      description = "When the stay began, such as 2026-12-21T14:00. Default: now.")
  private @Nullable TimeText from;

  @Option(
      names = "--correct",
      description = "Correct the present stay instead, which keeps its nights.")
  private boolean correct;

  @Override
  public Integer call() throws IOException {
    options.run(
        (desk, user, beds) -> {
          var admission =
              new StayDesk.Admission(device, label, patientId, options.instant(from, beds));
          format
              .printers(spec.commandLine())
              .printRows(
                  List.of(
                      correct
                          ? desk.stays().correct(user, admission)
                          : desk.stays().admit(user, admission)));
        });
    UnknownDevices.warnOf(List.of(device), options.connection(), spec.commandLine().getErr());
    return 0;
  }
}
