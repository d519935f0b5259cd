package io.wisense;

import io.wisense.cli.Wisense;
import java.io.PrintWriter;
import java.io.StringWriter;

/** What one command left behind. */
public record CommandRun(int status, String out, String err) {
  public static CommandRun of(String... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status = Wisense.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    return new CommandRun(status, out.toString(), err.toString());
  }
}
