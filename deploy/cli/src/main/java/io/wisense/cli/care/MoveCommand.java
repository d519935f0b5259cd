package io.wisense.cli.care;

import io.wisense.Internal;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.UnknownDevices;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Continues a stay in another bed. */
@Internal
@Command(
    name = "move",
    description = "Move an occupant to a free bed, with their baseline, limits, mutes and notes.")
public final class MoveCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private DeskOptions options = new DeskOptions();
  @Mixin private FormatOption format = new FormatOption();

  @Parameters(index = "0", paramLabel = "FROM_BED", description = "The bed that they are in.")
  private String from = "";

  @Parameters(index = "1", paramLabel = "TO_BED", description = "Their new bed.")
  private String to = "";

  @Override
  public Integer call() throws IOException {
    options.run(
        (desk, user, beds) ->
            format
                .printers(spec.commandLine())
                .printRows(List.of(desk.stays().move(user, from, to))));
    UnknownDevices.warnOf(List.of(to), options.connection(), spec.commandLine().getErr());
    return 0;
  }
}
