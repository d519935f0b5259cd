package io.wisense.cli;

import io.wisense.bridge.Bridge;
import io.wisense.bridge.CaptureReader;
import io.wisense.bridge.DeferredKafkaSink;
import io.wisense.bridge.KafkaBatchSink;
import io.wisense.cli.options.BridgeOptions;
import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.process.StopSignal;
import io.wisense.cli.process.UsageException;
import io.wisense.cli.session.FacilityInput;
import io.wisense.cli.session.FacilitySink;
import io.wisense.facility.Facility;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.KafkaWait;
import io.wisense.printing.Progress;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wisense bridge}. */
@Command(name = "bridge", description = "Send boards and captures to a Kafka that already runs.")
final class BridgeCommand implements Callable<Integer> {
  private static final long PROGRESS_MS = 500;

  @Mixin private BridgeOptions sources = new BridgeOptions();
  @Mixin private KafkaOptions kafka = new KafkaOptions();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--topic-replicas",
      paramLabel = "N",
      description =
          "Copies of each topic that it has to create. Default: one on each broker, up to 3.")
  private int replicas;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (replicas < 0 || replicas > Short.MAX_VALUE) {
      throw new UsageException("--topic-replicas must be from 1 to the number of brokers.");
    }
    FacilityInput input = sources.input(spec.commandLine().getErr()::println);
    KafkaConnection connection = kafka.connection();
    for (SourceSpec source : input.specs()) {
      CaptureReader.check(source);
    }
    PrintWriter err = spec.commandLine().getErr();
    try (var progress = new Progress(err)) {
      Consumer<String> say =
          line -> {
            progress.clear();
            err.println(line);
          };
      try (var bridge = input.start(sink(input, connection, say), say);
          var stop = StopSignal.onStop(bridge::stop)) {
        say.accept(
            "Sending to %s at %s.".formatted(connection.topics().csi(), connection.servers()));
        follow(bridge, progress, say);
      }
    }
    return 0;
  }

  /**
   * Boards do not wait for Kafka. Files can be sent later, so with them a wrong address fails. And
   * they claim no beds, which a bridge with the boards may hold.
   */
  private FacilitySink sink(FacilityInput input, KafkaConnection connection, Consumer<String> say)
      throws IOException {
    KafkaWait.Contact<KafkaBatchSink> connecting =
        () -> KafkaBatchSink.connect(connection, replicas, say);
    return input.specs().stream().allMatch(SourceSpec::isFile)
        ? new FacilitySink(connecting.make(), () -> connection, Facility.NONE, say)
        : new FacilitySink(
            new DeferredKafkaSink(connecting, say), () -> connection, input.facility(), say);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The updates end with the executor.
  private static void follow(Bridge bridge, Progress progress, Consumer<String> say)
      throws IOException, InterruptedException {
    ScheduledExecutorService updates = Executors.newSingleThreadScheduledExecutor();
    updates.scheduleWithFixedDelay(
        () -> progress.update(status(bridge)), PROGRESS_MS, PROGRESS_MS, TimeUnit.MILLISECONDS);
    try {
      bridge.await();
    } finally {
      updates.shutdownNow();
      bridge.summary().forEach(say);
    }
  }

  private static String status(Bridge bridge) {
    String share = bridge.progress() > 0 ? "%.0f%% read: ".formatted(100 * bridge.progress()) : "";
    return share + bridge.tally().describe();
  }
}
