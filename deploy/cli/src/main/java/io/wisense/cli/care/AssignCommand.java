package io.wisense.cli.care;

import io.wisense.Internal;
import io.wisense.cli.options.UnknownDevices;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Puts beds into a ward. */
@Internal
@Command(
    name = "assign",
    description = "Put beds into a ward, to group them on the page and in reports.")
public final class AssignCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private DeskOptions options = new DeskOptions();

  @Parameters(paramLabel = "DEVICE", arity = "1..*", description = "The beds.")
  private List<String> devices = new ArrayList<>();

  @Option(
      names = "--ward",
      paramLabel = "NAME",
      required = true,
      description = "Their ward, or '' for none.")
  private String ward = "";

  @Override
  public Integer call() throws IOException {
    options.run(
        (desk, user, beds) -> {
          for (String device : devices) {
            desk.assign(user, device, ward.isEmpty() ? null : ward);
          }
        });
    UnknownDevices.warnOf(devices, options.connection(), spec.commandLine().getErr());
    return 0;
  }
}
