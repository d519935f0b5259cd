package io.wisense.cli.process;

import io.wisense.Internal;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Lets a command end in good order on Ctrl-C, SIGTERM or a closed output pipe. While none is open,
 * these end the process at once, and so does a later signal.
 */
@Internal
public final class StopSignal implements AutoCloseable {
  private static final int KILLED_BY_SIGNAL = 128;
  private static final List<StopSignal> OPEN = new CopyOnWriteArrayList<>();
  private static final CompletableFuture<Instant> FIRST_SIGNAL = new CompletableFuture<>();

  /** timeout(1) signals a command and then its whole group, which is still one request. */
  private static final Duration ECHO = Duration.ofSeconds(1);

  private final Runnable action;
  private final CompletableFuture<Instant> requested = new CompletableFuture<>();

  private StopSignal(Runnable action) {
    this.action = action;
  }

  /** Until closed, runs the action once, on another thread, when the user wants to stop. */
  public static StopSignal onStop(Runnable action) {
    var signal = new StopSignal(action);
    OPEN.add(signal);
    return signal;
  }

  public boolean isRequested() {
    return requested.isDone();
  }

  /** Whether the user has been waiting for the command to stop for longer than this. */
  public boolean isOlderThan(Duration patience) {
    return isRequested() && requested.join().plus(patience).isBefore(Instant.now());
  }

  @Override
  public void close() {
    OPEN.remove(this);
  }

  /** Asks the command to stop, or exits with the given status if it does not listen. */
  static void request(int statusIfUnheard) {
    if (OPEN.isEmpty()) {
      System.exit(statusIfUnheard);
    }
    for (StopSignal signal : OPEN) {
      if (signal.requested.complete(Instant.now())) {
        signal.action.run();
      }
    }
  }

  /**
   * Takes over the signals. A shutdown hook would not do: it runs beside Flink's own hooks, which
   * take the cluster apart before the job has saved its state.
   */
  public static void install() {
    handle("INT", 2);
    handle("TERM", 15);
  }

  /** By reflection, because the compiler's warning about sun.misc cannot be suppressed. */
  private static void handle(String name, int number) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Object proxy =
          Proxy.newProxyInstance(
              handler.getClassLoader(),
              new Class<?>[] {handler},
              (self, method, args) -> {
                FIRST_SIGNAL.complete(Instant.now());
                if (FIRST_SIGNAL.join().plus(ECHO).isBefore(Instant.now())) {
                  System.exit(KILLED_BY_SIGNAL + number);
                }
                request(KILLED_BY_SIGNAL + number);
                return null;
              });
      signal
          .getMethod("handle", signal, handler)
          .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
    } catch (ReflectiveOperationException e) {
      System.err.println(
          "wisense: this Java cannot catch SIG" + name + ", which will end it at once.");
    }
  }
}
