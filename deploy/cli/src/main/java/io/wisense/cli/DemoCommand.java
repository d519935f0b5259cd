package io.wisense.cli;

import io.wisense.cli.options.StackOptions;
import io.wisense.cli.process.UsageException;
import io.wisense.cli.session.DemoInput;
import io.wisense.cli.session.StackSession;
import io.wisense.embedded.DataFolder;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Monitor a simulated ward through Kafka and Flink, and show the truth beside it.")
final class DemoCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private StackOptions stack = new StackOptions();

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "End after N seconds of live data. Default: run until Ctrl-C.")
  private int seconds = Integer.MAX_VALUE;

  @Override
  public Integer call() throws IOException {
    if (seconds < 1) {
      throw new UsageException("--seconds must be 1 or more");
    }
    StackSession session = stack.session(spec.commandLine());
    try (var folder = DataFolder.temporary()) {
      session.run(folder, true, new DemoInput(seconds));
    }
    return 0;
  }
}
