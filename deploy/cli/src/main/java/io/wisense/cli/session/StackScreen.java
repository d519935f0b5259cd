package io.wisense.cli.session;

import io.wisense.consumers.OutputListener;
import io.wisense.printing.Printers;
import io.wisense.printing.Progress;
import io.wisense.printing.Truth;
import io.wisense.printing.WardPrinter;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Shows what arrives on the output topics and, when that goes elsewhere, how far files are. */
final class StackScreen implements OutputListener, AutoCloseable {
  private final WardPrinter ward;
  private final Progress progress;
  private final boolean onTerminal;
  private final OutputCount count = new OutputCount();

  StackScreen(Printers printers, @Nullable Truth truth, PrintWriter err) {
    ward = printers.ward(truth);
    progress = new Progress(err);
    onTerminal = printers.writesToTerminal();
  }

  @Override
  public void result(Respiration result, Instant written) {
    count.add(result);
    ward.result(result);
  }

  @Override
  public void alert(Alert alert) {
    progress.clear();
    ward.alert(alert);
  }

  @Override
  public void advisory(Advisory advisory) {
    warning(
        UserText.printable(
            "Advisory: %s %s %s at %s"
                .formatted(
                    advisory.getDevice(),
                    advisory.getType(),
                    advisory.getStatus(),
                    advisory.getTime())));
  }

  @Override
  public void rejected(Rejected rejected) {
    count.add(rejected);
  }

  @Override
  public void warning(String text) {
    progress.clear();
    ward.message(text);
  }

  void reportRejects() throws IOException {
    count.reportRejects(this::warning);
  }

  void progress(double shareRead) {
    if (shareRead > 0 && !onTerminal) {
      progress.update("%.0f%% read, %,d results".formatted(100 * shareRead, count.results()));
    }
  }

  @Override
  public void close() {
    progress.close();
    ward.close();
  }
}
