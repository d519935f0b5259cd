package io.wisense.lab;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.bench.Bench;
import io.wisense.bench.RunTrial;
import io.wisense.bench.Size;
import io.wisense.bench.UplinkTrial;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.process.StopSignal;
import io.wisense.cli.process.UsageException;
import io.wisense.printing.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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
      "Takes about four minutes and 3 GB of temporary disk. Run it on an idle machine."
    })
@Internal
public final class BenchCommand implements Callable<Integer> {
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
      names = "--runs",
      paramLabel = "N",
      description =
          "How often to measure those seconds; the figures are of the middle run. With 1, Java is still compiling. Default: 5, or 1 below 20 seconds.")
  private @Nullable Integer runs;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Parallel tasks of the job. Default: 1.")
  private int parallelism = 1;

  @Option(
      names = "--reduced-devices",
      paramLabel = "N",
      description =
          "Devices with reduced input; all of them also run live. Default: as --devices, up to 2000.")
  private @Nullable Integer reducedDevices;

  @Option(
      names = "--round-trip-ms",
      paramLabel = "MS",
      description =
          "Also measure how many raw boards one bridge delivers to a broker this far away.")
  private @Nullable Integer roundTripMs;

  @Option(
      names = "--run-beds",
      paramLabel = "N",
      description =
          "Also measure 'wisense run' with one bed and with N, raw and reduced. Adds four minutes.")
  private @Nullable Integer runBeds;

  private interface Measurement {
    Map<String, Number> run(Consumer<String> progress) throws IOException;
  }

  @Override
  public Integer call() throws IOException {
    Map<String, Number> figures = measure(measurements());
    format.printers(spec.commandLine()).details().print(figures);
    return 0;
  }

  private List<Measurement> measurements() {
    try {
      Size size =
          reducedDevices == null
              ? new Size(devices, seconds, parallelism)
              : new Size(devices, seconds, parallelism, reducedDevices);
      List<Measurement> all = new ArrayList<>();
      int times = requireNonNullElse(runs, seconds < 20 ? 1 : 5);
      if (times < 1 || times > 100) {
        throw new UsageException("--runs takes 1 to 100, not " + times);
      }
      all.add(progress -> Bench.run(size, times, progress));
      if (roundTripMs != null) {
        all.add(new UplinkTrial(size, roundTripMs)::run);
      }
      if (runBeds != null) {
        all.add(new RunTrial(size, runBeds, System.getProperty("wisense.launcher"))::run);
      }
      return all;
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  private Map<String, Number> measure(List<Measurement> measurements) throws IOException {
    try (var stop = StopSignal.onStop(() -> {});
        var progress = new Progress(spec.commandLine().getErr())) {
      Consumer<String> steps =
          step -> {
            if (stop.isRequested()) {
              throw new CancellationException();
            }
            progress.update(step);
          };
      try {
        Map<String, Number> figures = new LinkedHashMap<>();
        for (Measurement measurement : measurements) {
          figures.putAll(measurement.run(steps));
        }
        return figures;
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
