package io.wisense.cli.care;

import io.wisense.Internal;
import io.wisense.cli.options.FormatOption;
import io.wisense.wardview.WardView;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Tries the way from a bed to the staff. */
@Internal
@Command(
    name = "drill",
    description = {
      "Raise a test alert for a bed. It sounds, is posted, and escalates until it is acknowledged.",
      "Every screen and message marks it as a drill, and reports do not count it."
    })
public final class DrillCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private DeskOptions options = new DeskOptions();
  @Mixin private FormatOption format = new FormatOption();

  @Parameters(paramLabel = "BED", description = "The bed whose ward should hear of it.")
  private String bed = "";

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    WardView ward = WardView.withResults(options.connection(), err::println);
    options.run(
        (desk, user, beds) -> {
          if (!ward.live().containsKey(bed)
              && beds.bed(bed).isEmpty()
              && beds.stays(bed).isEmpty()) {
            throw new IOException("no bed is named '" + bed + "'. No drill was raised.");
          }
          format
              .printers(spec.commandLine())
              .alerts()
              .print(desk.drill(user, bed, ward.encoding()));
        });
    err.println(
        "The drill is raised. Acknowledge it on the ward page, or with 'wisense acknowledge'. It does not test the sensor.");
    return 0;
  }
}
