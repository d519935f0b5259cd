package io.wisense.cli;

import io.wisense.cli.options.CaptureOptions;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.session.CapturePlacement;
import io.wisense.inspect.Inspection;
import io.wisense.printing.RecordPrinter;
import io.wisense.schemas.UserText;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code wisense inspect}. */
@Command(name = "inspect", description = "Tell what captures hold, and what is wrong with them.")
final class InspectCommand implements Callable<Integer> {
  @Mixin private CaptureOptions captures = new CaptureOptions();
  @Mixin private FormatOption format = new FormatOption();
  @Spec private CommandSpec spec = CommandSpec.create();

  /** Goes on past a bad file, and fails at the end. */
  @Override
  public Integer call() {
    RecordPrinter printer = format.printers(spec.commandLine()).details();
    PrintWriter err = spec.commandLine().getErr();
    int status = 0;
    for (SourceSpec capture : captures.specsOfAnyName(err::println)) {
      try {
        var placement = new CapturePlacement();
        Inspection inspection = Inspection.of(capture, placement);
        inspection
            .columns()
            .ifPresent(
                columns ->
                    err.println(
                        UserText.printable(
                            capture.title() + ": reading its own columns: " + columns + ".")));
        var fields = new LinkedHashMap<>(inspection.fields());
        fields.putAll(placement.fields());
        printer.print(fields);
        if (inspection.problem().isPresent()) {
          throw inspection.problem().get();
        }
      } catch (IOException e) {
        err.println(
            spec.qualifiedName() + ": " + UserText.printable(String.valueOf(e.getMessage())));
        status = 1;
      }
    }
    return status;
  }
}
