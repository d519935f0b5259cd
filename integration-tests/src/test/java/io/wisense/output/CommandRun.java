package io.wisense.output;

import io.wisense.cli.Wisense;
import java.io.PrintWriter;
import java.io.StringWriter;

/** What one command left behind. */
record CommandRun(int status, String out, String err) {
  static CommandRun of(String... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status = Wisense.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    return new CommandRun(status, out.toString(), err.toString());
  }
}
