package io.wisense.printing;

import java.util.Optional;
import org.jline.nativ.CLibrary;

/** The size of a terminal, in character cells. */
record TerminalSize(int columns, int rows) {
  static final int STANDARD_OUTPUT = 1;
  static final int STANDARD_ERROR = 2;

  /**
   * Returns the window behind a file descriptor, or empty if that is no terminal with a movable
   * cursor. {@code System.console()} cannot tell this when standard input is a pipe.
   */
  static Optional<TerminalSize> behind(int descriptor) {
    try {
      if ("dumb".equals(System.getenv("TERM")) || CLibrary.isatty(descriptor) != 1) {
        return Optional.empty();
      }
      var size = new CLibrary.WinSize();
      CLibrary.ioctl(descriptor, CLibrary.TIOCGWINSZ, size);
      boolean known = size.ws_col > 0 && size.ws_row > 0;
      return Optional.of(
          known ? new TerminalSize(size.ws_col, size.ws_row) : new TerminalSize(80, 24));
    } catch (LinkageError noNativeLibrary) {
      return Optional.empty();
    }
  }

  static boolean isTerminal(int descriptor) {
    try {
      return CLibrary.isatty(descriptor) == 1;
    } catch (LinkageError noNativeLibrary) {
      return false;
    }
  }
}
