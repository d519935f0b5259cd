package io.wisense.cli;

import io.wisense.consumers.OutputListener;
import io.wisense.printing.Progress;
import io.wisense.printing.WardPrinter;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import java.time.Instant;

/** Shows what arrives on the output topics and, when that goes elsewhere, how far files are. */
final class StackScreen implements OutputListener, AutoCloseable {
  private final WardPrinter ward;
  private final Progress progress;
  private long results;

  StackScreen(WardPrinter ward, Progress progress) {
    this.ward = ward;
    this.progress = progress;
  }

  @Override
  public void result(Respiration result, Instant written) {
    results++;
    ward.result(result);
  }

  @Override
  public void alert(Alert alert) {
    progress.clear();
    ward.alert(alert);
  }

  @Override
  public void warning(String text) {
    progress.clear();
    ward.message(text);
  }

  void progress(double shareRead) {
    if (shareRead > 0 && !Terminal.isOutput()) {
      progress.update("%.0f%% read, %,d results".formatted(100 * shareRead, results));
    }
  }

  @Override
  public void close() {
    progress.close();
    ward.close();
  }
}
