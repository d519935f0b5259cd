package io.wisense.cli;

import io.wisense.bridge.CaptureReader;
import io.wisense.cli.options.BridgeOptions;
import io.wisense.cli.options.StackOptions;
import io.wisense.cli.session.FacilityInput;
import io.wisense.cli.session.StackSession;
import io.wisense.embedded.DataFolder;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = {
      "Monitor boards or captures, with Kafka and Flink inside this process.",
      "Files are replayed as fast as possible, and it ends when they do."
    })
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private BridgeOptions sources = new BridgeOptions();
  @Mixin private StackOptions stack = new StackOptions();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep topics, checkpoints and the history here, and carry on after a restart.")
  private @Nullable Path data;

  @Override
  public Integer call() throws IOException {
    FacilityInput input = sources.input(spec.commandLine().getErr()::println);
    StackSession session = stack.session(spec.commandLine());
    sources.checkFits(session.options());
    for (SourceSpec source : input.specs()) {
      CaptureReader.check(source);
    }
    try (var folder = data == null ? DataFolder.temporary() : DataFolder.open(data)) {
      session.run(folder, data != null, input);
    }
    return 0;
  }
}
