package io.wisense.bridge.reading;

import io.wisense.Internal;
import io.wisense.bridge.delivery.DaemonThreads;
import io.wisense.facility.Assigner;
import io.wisense.facility.Facility;
import io.wisense.sources.FileSource;
import io.wisense.sources.Source;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The threads that read a bridge's sources: one for each live source, and a few for all files. */
@Internal
public final class SourceThreads {
  private static final Duration LAST_READ = Duration.ofSeconds(1);

  private final SourceContext context;
  private final Consumer<IOException> failures;
  private final Runnable whenAllEnd;
  private final List<SourceRunner> inputs = new CopyOnWriteArrayList<>();
  private final AtomicInteger running = new AtomicInteger();
  private final ExecutorService own =
      Executors.newCachedThreadPool(DaemonThreads.named("wisense-source"));
  private final ExecutorService shared =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(), DaemonThreads.named("wisense-file"));

  /** {@code whenAllEnd} runs after the last source, if there are any. */
  public SourceThreads(SourceContext context, Consumer<IOException> failures, Runnable whenAllEnd) {
    this.context = context;
    this.failures = failures;
    this.whenAllEnd = whenAllEnd;
  }

  public List<SourceRunner> inputs() {
    return Collections.unmodifiableList(inputs);
  }

  /**
   * Reads these sources from now on, and no others. Those that stay as they were are not touched.
   * If one cannot be opened, all is as it was before.
   */
  public void read(List<SourceSpec> specs, Facility facility) throws IOException {
    List<SourceSpec> before = inputs.stream().map(SourceRunner::spec).toList();
    Facility described = context.registry().assigner().facility();
    // Between the old sources and the new there may be none.
    running.incrementAndGet();
    try {
      change(specs, facility);
    } catch (IOException e) {
      change(before, described);
      throw e;
    } finally {
      if (running.decrementAndGet() == 0 && !inputs.isEmpty()) {
        whenAllEnd.run();
      }
    }
  }

  private void change(List<SourceSpec> specs, Facility facility) throws IOException {
    boolean first = inputs.isEmpty();
    var assigner = new Assigner(facility, specs);
    List<SourceSpec> added = new ArrayList<>(specs);
    List<SourceRunner> unopened = new ArrayList<>();
    for (SourceRunner input : inputs) {
      context.registry().unreserve(input.spec().knownDevices());
      Optional<SourceSpec> next = added.stream().filter(input::canBecome).findFirst();
      next.ifPresent(added::remove);
      if (next.isEmpty()) {
        remove(input);
      } else if (input.become(next.get())) {
        unopened.add(input);
      }
    }
    Map<SourceSpec, FilePace> paces = new HashMap<>();
    for (List<SourceSpec> room : assigner.filesByRoom(added)) {
      var pace = new FilePace(room);
      room.forEach(file -> paces.put(file, pace));
    }
    for (SourceSpec spec : added) {
      var input =
          new SourceRunner(spec, context, paces.getOrDefault(spec, new FilePace(List.of())));
      inputs.add(input);
      unopened.add(input);
    }
    open(unopened, first);
    specs.forEach(spec -> context.registry().reserve(spec.knownDevices()));
    context.registry().describe(assigner);
    context.expected().expect(specs, facility);
    unopened.forEach(this::start);
  }

  /**
   * One unplugged board must not keep a ward from starting, so a source that reconnects may be away
   * as long as another is there.
   */
  private void open(List<SourceRunner> unopened, boolean first) throws IOException {
    List<IOException> away = new ArrayList<>();
    try {
      for (SourceRunner input : unopened) {
        open(input.source(), away);
      }
      if (first && !away.isEmpty() && away.size() == unopened.size()) {
        throw away.get(0);
      }
    } catch (IOException e) {
      unopened.forEach(this::remove);
      throw e;
    }
    away.forEach(
        failure -> context.notices().accept(failure.getMessage() + " Trying again every second."));
  }

  private static void open(Source source, List<IOException> away) throws IOException {
    try {
      source.open();
    } catch (IOException e) {
      if (!source.reconnects()) {
        throw e;
      }
      away.add(e);
    }
  }

  private void remove(SourceRunner input) {
    inputs.remove(input);
    input.stop();
    input.close();
  }

  private void start(SourceRunner input) {
    Source opened = input.source();
    running.incrementAndGet();
    (input.canQueue() ? shared : own)
        .execute(
            () -> {
              try {
                readToEnd(input, opened);
              } finally {
                if (running.decrementAndGet() == 0) {
                  whenAllEnd.run();
                }
              }
            });
  }

  /** Lets the sources pass on what has arrived, then closes and flushes them. */
  public void stop() throws InterruptedException {
    inputs.forEach(SourceRunner::stop);
    own.shutdown();
    shared.shutdown();
    try {
      shared.awaitTermination(LAST_READ.toMillis(), TimeUnit.MILLISECONDS);
      own.awaitTermination(LAST_READ.toMillis(), TimeUnit.MILLISECONDS);
    } finally {
      inputs.forEach(SourceRunner::close);
    }
  }

  /** The share of the files' bytes that has been read, or 0 if their size is not known. */
  public double progress() {
    long read = 0;
    long size = 0;
    for (SourceRunner input : inputs) {
      if (input.source() instanceof FileSource file) {
        read += Math.min(file.readBytes(), file.sizeBytes());
        size += file.sizeBytes();
      }
    }
    return size == 0 ? 0 : (double) read / size;
  }

  private void readToEnd(SourceRunner input, Source opened) {
    try {
      input.read(opened);
    } catch (IOException e) {
      failures.accept(e);
    } catch (RuntimeException e) {
      failures.accept(new IOException(input.spec().title() + ": reading failed: " + e, e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
