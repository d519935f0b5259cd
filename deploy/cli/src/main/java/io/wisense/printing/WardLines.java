package io.wisense.printing;

import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.UserText;
import org.jspecify.annotations.Nullable;

/** A ward as a line per result, for pipes and files. */
record WardLines(CommandStreams output, RecordPrinter results, @Nullable Truth truth)
    implements WardPrinter {
  @Override
  public void result(Respiration result) {
    if (truth == null) {
      results.print(result);
      return;
    }
    var fields = PrintedJson.fields(result);
    fields.put("truth", truth.at(result));
    results.print(fields);
  }

  @Override
  public void alert(Alert alert) {
    message(
        "Alert: %s %s %s at %s%s"
            .formatted(
                UserText.printable(alert.getDevice()),
                alert.getType(),
                alert.getStatus(),
                alert.getTime(),
                alert.getCause() == null ? "" : " (" + UserText.printable(alert.getCause()) + ")"));
  }

  @Override
  public void message(String text) {
    output.message(text);
  }

  @Override
  public void close() {}
}
