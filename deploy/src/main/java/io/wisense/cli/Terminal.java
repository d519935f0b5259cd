package io.wisense.cli;

import picocli.CommandLine.Help.Ansi;

/** Which streams a person is watching. Java 17 cannot tell, so the start script says. */
final class Terminal {
  private Terminal() {}

  /** Whether standard output is a terminal that can move its cursor. */
  static boolean isOutput() {
    return Boolean.getBoolean("wisense.terminal.out");
  }

  /** Whether standard error is such a terminal. */
  static boolean isError() {
    return Boolean.getBoolean("wisense.terminal.err");
  }

  static Ansi ansi() {
    return isOutput() && isError() ? Ansi.AUTO : Ansi.OFF;
  }
}
