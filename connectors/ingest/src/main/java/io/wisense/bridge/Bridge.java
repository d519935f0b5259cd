package io.wisense.bridge;

import io.wisense.Internal;
import io.wisense.bridge.delivery.BatchBuffer;
import io.wisense.bridge.delivery.BatchDelivery;
import io.wisense.bridge.delivery.DaemonThreads;
import io.wisense.bridge.health.BridgeMetrics;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.bridge.naming.DeviceRegistry;
import io.wisense.bridge.naming.ExpectedDevices;
import io.wisense.bridge.reading.SourceContext;
import io.wisense.bridge.reading.SourcePipeline;
import io.wisense.bridge.reading.SourceRunner;
import io.wisense.bridge.reading.SourceThreads;
import io.wisense.bridge.recording.CaptureRecorder;
import io.wisense.facility.Facility;
import io.wisense.schemas.UserText;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs many sources into one sink. Files wait for a slow sink and never lose a record. Live sources
 * never wait: their batches go to a buffer, and past its size whole batches are dropped and
 * counted.
 */
public final class Bridge implements AutoCloseable {
  private static final long TICK_US = 100_000;
  private static final long SECOND_US = 1_000_000;

  private final Consumer<String> notices;
  private final BatchBuffer buffer;
  private final SourceContext context;
  private final BatchDelivery delivery;
  private final List<SourceRunner> inputs;
  private final SourceThreads readers;
  private final List<SourcePipeline> feeds = new CopyOnWriteArrayList<>();
  private final SourceCounts feedTally = new SourceCounts();
  private final List<IOException> failures = new CopyOnWriteArrayList<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final ScheduledExecutorService ticker =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("wisense-ticker"));
  private @Nullable BridgeMetrics metrics;
  private boolean stopped;

  private Bridge(BridgeSettings settings, BatchSink sink, Consumer<String> userNotices)
      throws IOException {
    notices = text -> userNotices.accept(UserText.printable(text));
    Path folder = settings.recordFolder();
    CaptureRecorder recorder =
        folder == null
            ? CaptureRecorder.NONE
            : CaptureRecorder.into(folder, settings.recordingLimits(), this::failPart);
    buffer = new BatchBuffer(settings.bufferBytes(), settings.spool(), notices);
    delivery = new BatchDelivery(buffer, sink, notices, this::fail);
    var registry = new DeviceRegistry(settings.mostDevices());
    context = new SourceContext(buffer, registry, new ExpectedDevices(), recorder, notices);
    readers = new SourceThreads(context, this::failPart, ended::countDown);
    inputs = readers.inputs();
  }

  /**
   * Opens the sources and starts to read them. The bridge closes the sink.
   *
   * @param notices hears news for the user, such as a lost connection, from any thread
   * @throws IOException if a source cannot be opened
   */
  public static Bridge start(
      List<SourceSpec> specs, BridgeSettings settings, BatchSink sink, Consumer<String> notices)
      throws IOException {
    return start(specs, Facility.NONE, settings, sink, notices);
  }

  /** The same in a facility. The sources are all that it reads, those of the facility included. */
  @Internal
  public static Bridge start(
      List<SourceSpec> specs,
      Facility facility,
      BridgeSettings settings,
      BatchSink sink,
      Consumer<String> notices)
      throws IOException {
    SourceSpec.checkDistinct(specs);
    Bridge bridge = null;
    try {
      bridge = new Bridge(settings, sink, notices);
      bridge.begin(specs, facility, settings);
      return bridge;
    } catch (IOException e) {
      if (bridge == null) {
        sink.close();
      } else {
        bridge.stop();
      }
      throw e;
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The ticks end with the executor.
  private synchronized void begin(
      List<SourceSpec> specs, Facility facility, BridgeSettings settings) throws IOException {
    InetSocketAddress address = settings.metricsAddress();
    if (address != null) {
      metrics =
          BridgeMetrics.serve(address, this::countsByLabel, context.registry(), buffer, delivery);
    }
    readers.read(specs, facility);
    delivery.start();
    // Ticks are counted, not timed: a stall of this process must not look like a silent board.
    ticker.scheduleWithFixedDelay(
        () -> live().forEach(pipeline -> pipeline.idle(TICK_US)),
        TICK_US,
        TICK_US,
        TimeUnit.MICROSECONDS);
    ticker.scheduleWithFixedDelay(this::look, SECOND_US, SECOND_US, TimeUnit.MICROSECONDS);
  }

  /**
   * Goes on with other sources, in a facility that has changed. The rest is not interrupted.
   *
   * @throws IOException if a source cannot be opened. Nothing has then changed
   */
  @Internal
  public synchronized void change(List<SourceSpec> specs, Facility facility) throws IOException {
    if (!stopped) {
      readers.read(specs, facility);
    }
  }

  private Map<String, SourceCounts> countsByLabel() {
    Map<String, SourceCounts> counts = new LinkedHashMap<>();
    for (SourceRunner input : inputs) {
      // One file may be given twice, under two names.
      String label = input.spec().label();
      counts.put(
          counts.containsKey(label) ? input.spec().device() + "=" + label : label, input.tally());
    }
    return counts;
  }

  private void look() {
    liveInputs().forEach(SourceRunner::look);
    context.expected().look().forEach(context::offer);
    delivery.look();
  }

  private Stream<SourceRunner> liveInputs() {
    return inputs.stream().filter(input -> !input.spec().isFile());
  }

  private Stream<SourcePipeline> live() {
    return Stream.concat(liveInputs().map(SourceRunner::pipeline), feeds.stream());
  }

  /** Adds a live device whose lines come from the caller. */
  public LineFeed feed(String device) {
    return feed(device, SourceOptions.DEFAULTS);
  }

  /** The same under given options. */
  @Internal
  public LineFeed feed(String device, SourceOptions options) {
    // A feed stands in for a board on a port.
    var spec = new SourceSpec(device, SourceSpec.Kind.SERIAL, device, options);
    if (!context.registry().reserve(spec.knownDevices())) {
      throw new IllegalArgumentException("there already is a device named '" + device + "'.");
    }
    var pipeline =
        new SourcePipeline(
            spec, feedTally, context.registry(), context.recorder(), context::add, notices);
    feeds.add(pipeline);
    return new LineFeed(pipeline, buffer);
  }

  /**
   * Waits until every source has ended and all is delivered, or until the bridge is stopped.
   *
   * @throws IOException for the first source that failed, or if packets did not reach the sink
   */
  public void await() throws IOException, InterruptedException {
    ended.await();
    buffer.startFlush();
    live().forEach(SourcePipeline::finish);
    delivery.drain();
    stop();
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }

  /**
   * Stops the sources, delivers what they had sent, and closes the sink. Any thread may call it.
   */
  public synchronized void stop() {
    if (stopped) {
      return;
    }
    stopped = true;
    ticker.shutdownNow();
    buffer.startFlush();
    try {
      try {
        readers.stop();
      } finally {
        live().forEach(SourcePipeline::finish);
        context.recorder().close();
        delivery.stop();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      if (metrics != null) {
        metrics.close();
      }
      ended.countDown();
    }
  }

  @Override
  public void close() {
    stop();
  }

  /** The counts of all sources together, at this moment. */
  public Tally tally() {
    var total = new SourceCounts();
    inputs.forEach(input -> input.tally().addTo(total));
    feedTally.addTo(total);
    return new Tally(total);
  }

  /** A printable line of counts for each source. */
  public List<String> summary() {
    return inputs.stream()
        .map(input -> UserText.printable(input.spec().title() + ": " + input.tally().describe()))
        .toList();
  }

  /** The share of the files that has been read, from 0 to 1. */
  public double progress() {
    return readers.progress();
  }

  /** The sink failed, which ends the bridge. */
  private void fail(IOException failure) {
    if (!failures.isEmpty()) {
      notices.accept(String.valueOf(failure.getMessage()));
    }
    failures.add(failure);
    ended.countDown();
  }

  /** One source or the recording failed. The rest carries on, so the user hears of it at once. */
  private void failPart(IOException failure) {
    failures.add(failure);
    if (inputs.size() > 1 || live().findAny().isPresent()) {
      notices.accept(String.valueOf(failure.getMessage()));
    }
  }
}
