package io.wisense.cli;

import io.wisense.bench.Bench;
import io.wisense.bench.Size;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.process.StopSignal;
import io.wisense.cli.process.UsageException;
import io.wisense.printing.Progress;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wisense bench}. */
@Command(
    name = "bench",
    description = {
      "Measure how many devices this machine carries.",
      "Takes about two minutes and 1.4 GB of temporary disk. Run it on an idle machine."
    })
final class BenchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private FormatOption format = new FormatOption();

  @Option(
      names = "--devices",
      paramLabel = "N",
      description = "Simulated devices; up to 200 of them also run live. Default: 200.")
  private int devices = 200;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Seconds of each device to measure, after the warm-up. Default: 40.")
  private int seconds = 40;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Parallel tasks of the job. Default: 1.")
  private int parallelism = 1;

  @Override
  public Integer call() throws IOException {
    Size size;
    try {
      size = new Size(devices, seconds, parallelism);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
    Map<String, Number> figures = measure(size);
    format.printers(spec.commandLine()).details().print(figures);
    return 0;
  }

  private Map<String, Number> measure(Size size) throws IOException {
    try (var stop = StopSignal.onStop(() -> {});
        var progress = new Progress(spec.commandLine().getErr())) {
      try {
        return Bench.run(
            size,
            step -> {
              if (stop.isRequested()) {
                throw new CancellationException();
              }
              progress.update(step);
            });
      } catch (IOException | CancellationException e) {
        // Ctrl-C also reaches the job's process, whose end is then no news.
        if (stop.isRequested()) {
          throw new IOException("stopped before the end, so there are no figures", e);
        }
        throw e;
      }
    }
  }
}
