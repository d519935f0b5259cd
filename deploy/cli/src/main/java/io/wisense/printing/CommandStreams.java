package io.wisense.printing;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.Supplier;

/** A command's two streams, and the terminal behind the first. Every write is flushed. */
record CommandStreams(
    PrintWriter data, PrintWriter messages, Supplier<Optional<TerminalSize>> window) {
  void line(String text) {
    write(text + "\n");
  }

  void write(String text) {
    data.write(text);
    data.flush();
  }

  void message(String text) {
    messages.println(text);
    messages.flush();
  }
}
