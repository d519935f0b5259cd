package io.wisense.cli.session;

import io.wisense.Internal;
import io.wisense.bridge.Bridge;
import io.wisense.bridge.DeferredKafkaSink;
import io.wisense.bridge.KafkaBatchSink;
import io.wisense.cli.process.StopSignal;
import io.wisense.cli.process.UsageException;
import io.wisense.consumers.OutputReader;
import io.wisense.consumers.Start;
import io.wisense.consumers.Starts;
import io.wisense.dashboard.Dashboard;
import io.wisense.dashboard.DashboardSettings;
import io.wisense.dashboard.access.StaffAccess;
import io.wisense.embedded.DataFolder;
import io.wisense.embedded.EmbeddedJob;
import io.wisense.embedded.EmbeddedStack;
import io.wisense.embedded.Ports;
import io.wisense.embedded.Steps;
import io.wisense.facility.Facility;
import io.wisense.job.options.JobOptions;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.KafkaWait;
import io.wisense.printing.Printers;
import io.wisense.simulator.DemoHistory;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the embedded stack: bridge, broker, job, ward page, and the output on screen. */
@Internal
public record StackSession(
    JobOptions options,
    Ports ports,
    DashboardSettings page,
    Map<String, String> historySettings,
    Printers printers,
    PrintWriter err) {
  private static final Duration POLL = Duration.ofMillis(250);

  /** How long the job may go on with its backlog after Ctrl-C. */
  private static final Duration LAST_RESULTS = Duration.ofSeconds(3);

  /** Returns when the input has ended and every result is printed, or after Ctrl-C. */
  public void run(DataFolder folder, boolean keepsHistory, InputProvider supply)
      throws IOException {
    for (String setting : historySettings.keySet()) {
      if (!keepsHistory && !FacilityClock.FLAGS.containsKey(setting)) {
        throw new UsageException(
            "--" + setting + " is a setting of the history, which needs --data");
      }
    }
    var clock = FacilityClock.of(options, historySettings, supply.facility());
    err.println("Starting Kafka and Flink. Ctrl-C stops them.");
    // The sources open first, and the bridge holds their data until the broker has its topics.
    var broker = new CompletableFuture<KafkaConnection>();
    try (var stop = StopSignal.onStop(() -> {});
        var screen = new StackScreen(printers, supply.truth(), err);
        var bridge =
            supply.start(
                sinkInto(broker, supply.facility(), screen), noticesUnlessFailed(broker, screen))) {
      // The bridge is closed here too, while there still is a broker to take its last batches.
      try (var stack = new EmbeddedStack(clock.forJob(folder.history()), folder, ports);
          bridge) {
        announce(stack, broker);
        if (!stop.isRequested()) {
          show(stop, stack, screen, bridge, supply, keepsHistory ? folder.history() : null);
        }
      } finally {
        broker.cancel(false);
      }
    } catch (IOException | RuntimeException | InternalError e) {
      folder.requireRoom();
      throw e;
    }
  }

  /** The page's settings, with the input's own member of staff if there is no other. */
  private DashboardSettings pageFor(InputProvider supply) {
    return supply
        .staffToken()
        .filter(token -> !page.staff().hasAnybody())
        .map(
            token ->
                new StaffAccess(
                    () -> Map.of(token, DemoHistory.USER), null, StaffAccess.DEFAULT_USER_HEADER))
        .map(
            staff ->
                new DashboardSettings(
                    page.address(), page.port(), page.token(), page.staleAfter(), staff))
        .orElse(page);
  }

  private static void announce(EmbeddedStack stack, CompletableFuture<KafkaConnection> broker)
      throws IOException {
    try {
      broker.complete(stack.kafka());
    } finally {
      broker.cancel(false);
    }
  }

  private void show(
      StopSignal stop,
      EmbeddedStack stack,
      StackScreen screen,
      Bridge bridge,
      InputProvider supply,
      @Nullable Path historyFile)
      throws IOException {
    var fromNow = new Starts(Start.END, Start.END, Start.END, Start.END);
    try (var reader = new OutputReader(stack.kafka(), fromNow, screen);
        var notice = StopSignal.onStop(() -> screen.warning("Stopping."))) {
      new Running(stop, stack, screen, reader, bridge).toEnd(supply, this, historyFile);
    }
  }

  /** If the broker never came up, that is the one error, and not what the bridge makes of it. */
  private static Consumer<String> noticesUnlessFailed(Future<?> broker, StackScreen screen) {
    return line -> {
      if (!broker.isCancelled()) {
        screen.warning(line);
      }
    };
  }

  private static FacilitySink sinkInto(
      Future<KafkaConnection> broker, Facility facility, StackScreen screen) {
    KafkaWait.Contact<KafkaConnection> kafka = () -> Steps.await("Kafka did not start", broker);
    var batches =
        new DeferredKafkaSink(() -> KafkaBatchSink.connect(kafka.make()), screen::warning);
    return new FacilitySink(batches, kafka, facility, screen::warning);
  }

  private record Running(
      StopSignal stop,
      EmbeddedStack stack,
      StackScreen screen,
      OutputReader reader,
      Bridge bridge) {

    void toEnd(InputProvider supply, StackSession session, @Nullable Path historyFile)
        throws IOException {
      // The bridge fills the topic while the job is still starting.
      Future<?> supplied = Steps.start("supply", () -> supply.follow(bridge, stop::isRequested));
      EmbeddedJob job = stack.startJob();
      DashboardSettings page = session.pageFor(supply);
      try (var history =
              historyFile == null
                  ? null
                  : new StackHistory(
                      stack.kafka(),
                      historyFile,
                      FacilityClock.of(
                              session.options(), session.historySettings(), supply.facility())
                          .forHistory(),
                      supply,
                      screen::warning);
          var dashboard =
              Dashboard.start(
                  stack.kafka(),
                  page,
                  history == null ? null : history.database(),
                  ZoneId.of(
                      FacilityClock.of(
                              session.options(), session.historySettings(), supply.facility())
                          .forHistory()
                          .getOrDefault("time-zone", ZoneId.systemDefault().getId())),
                  screen::warning)) {
        screen.warning("Kafka:     " + stack.kafka().servers());
        screen.warning("Flink:     " + stack.webPage());
        screen.warning("Ward page: " + dashboard.address());
        supply
            .staffToken()
            .filter(page.staff()::knows)
            .ifPresent(
                token -> screen.warning("As staff:  " + dashboard.address() + "#token=" + token));
        showUntil(supplied, job);
        BooleanSupplier enough = () -> stop.isOlderThan(LAST_RESULTS);
        Future<?> processed = Steps.start("finish", () -> stack.awaitProcessed(job, enough));
        showUntil(processed, job);
        Steps.await("the job did not finish", processed);
        stack.stop(job);
        reader.drain();
      }
      bridge.summary().forEach(screen::warning);
      Steps.await("the bridge failed", supplied);
      screen.reportRejects();
    }

    private void showUntil(Future<?> done, EmbeddedJob job) throws IOException {
      while (!done.isDone()) {
        if (stop.isRequested()) {
          bridge.stop();
        }
        stack.requireRoom();
        job.requireRunning();
        reader.poll(POLL);
        screen.progress(bridge.progress());
      }
    }
  }
}
