package io.wisense.printing;

import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import java.time.Instant;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;

/**
 * Repaints a ward's table in place.
 *
 * <p>The cursor rests on an empty line above the table. A stray line on standard error, an echoed
 * key or a resized window therefore never makes the next repaint start at the wrong place.
 */
final class LiveTable implements WardPrinter {
  private static final long REPAINT_MS = 250;
  private static final String ERASE_LINE_END = "\033[K";
  private static final String ERASE_BELOW = "\033[J";

  private final CommandStreams output;
  private final WardTable table;
  private final Timer timer = new Timer("table", true);
  private List<String> painted = List.of();
  private boolean closed;

  LiveTable(CommandStreams output, WardTable table) {
    this.output = output;
    this.table = table;
  }

  /** Repaints until closed, and closes if the process is ended first. */
  LiveTable start() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::close, "table-close"));
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            repaint();
          }
        },
        0,
        REPAINT_MS);
    return this;
  }

  @Override
  public synchronized void result(Respiration result) {
    table.add(result, Instant.now());
  }

  @Override
  public synchronized void alert(Alert alert) {
    table.add(alert);
  }

  @Override
  public synchronized void message(String text) {
    if (!closed) {
      output.write("\r" + ERASE_BELOW);
      painted = List.of();
    }
    output.message(text);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      timer.cancel();
      output.write(frame(lines()) + "\n");
    }
  }

  synchronized void repaint() {
    List<String> lines = lines();
    if (!closed && !lines.equals(painted)) {
      output.write(frame(lines) + "\033[" + lines.size() + "A\r");
      painted = lines;
    }
  }

  private List<String> lines() {
    TerminalSize window = output.window().get().orElse(new TerminalSize(80, 24));
    // The last column would wrap the line, and the first row holds the cursor.
    return table.lines(new TerminalSize(window.columns() - 1, window.rows() - 1), Instant.now());
  }

  private static String frame(List<String> lines) {
    return "\r" + ERASE_LINE_END + "\n" + String.join(ERASE_LINE_END + "\n", lines) + ERASE_BELOW;
  }
}
