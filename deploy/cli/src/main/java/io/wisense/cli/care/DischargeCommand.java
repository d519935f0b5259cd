package io.wisense.cli.care;

import io.wisense.Internal;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.TimeText;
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

/** Ends a stay. */
@Internal
@Command(
    name = "discharge",
    description = "End the stay in a bed, and with it its baseline, limits and mutes.")
public final class DischargeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private DeskOptions options = new DeskOptions();
  @Mixin private FormatOption format = new FormatOption();

  @Parameters(paramLabel = "DEVICE", description = "The bed.")
  private String device = "";

  @Option(
      names = "--at",
      paramLabel = "TIME",
      converter = TimeText.Converter.class,
      description = "When the stay ended, such as 2026-12-21T14:00. Default: now.")
  private @Nullable TimeText time;

  @Override
  public Integer call() throws IOException {
    options.run(
        (desk, user, beds) ->
            format
                .printers(spec.commandLine())
                .printRows(
                    List.of(desk.stays().discharge(user, device, options.instant(time, beds)))));
    return 0;
  }
}
