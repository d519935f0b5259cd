package io.wisense.printing;

import io.wisense.schemas.UserText;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One line on standard error that tells how far long work has come. A terminal shows it in place; a
 * log gets a line every ten seconds. Thread-safe.
 */
public final class Progress implements AutoCloseable {
  private static final Duration TERMINAL_INTERVAL = Duration.ofMillis(100);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter err;
  private final Supplier<Optional<TerminalSize>> window;
  private final boolean terminal;
  private long shownAtNanos = System.nanoTime();
  private boolean visible;

  /** Progress on the command's standard error. */
  public Progress(PrintWriter err) {
    this(err, () -> TerminalSize.behind(TerminalSize.STANDARD_ERROR));
  }

  Progress(PrintWriter err, Supplier<Optional<TerminalSize>> window) {
    this.err = err;
    this.window = window;
    terminal = window.get().isPresent();
  }

  /** Shows the text, unless the line has only just been written. */
  public synchronized void update(String text) {
    long now = System.nanoTime();
    boolean due = now - shownAtNanos >= (terminal ? TERMINAL_INTERVAL : LOG_INTERVAL).toNanos();
    if (terminal && (due || !visible)) {
      int columns = window.get().map(TerminalSize::columns).orElse(80);
      err.print(ERASE_LINE + TerminalCells.clip(UserText.printable(text), columns - 1) + "\r");
      visible = true;
    } else if (due) {
      err.println(UserText.printable(text));
    } else {
      return;
    }
    err.flush();
    shownAtNanos = now;
  }

  /** Removes the line, to make room for other output. A later update shows it again. */
  public synchronized void clear() {
    if (visible) {
      err.print(ERASE_LINE);
      err.flush();
      visible = false;
    }
  }

  @Override
  public void close() {
    clear();
  }
}
