package io.wisense.sources;

import java.io.IOException;

/** One place that CSI comes from. */
public interface Source {
  /**
   * Checks that the source can be read, and connects or binds it.
   *
   * @throws IOException with a message that names the source, the cause and the cure
   */
  void open() throws IOException;

  /** True if {@link #run} keeps trying after {@link #open} has failed. */
  default boolean reconnects() {
    return false;
  }

  /** Passes on what arrives, until the source ends or is stopped. */
  void run(Inlet inlet) throws IOException, InterruptedException;

  /** Makes {@link #run} return soon, after what has already arrived. Any thread may call it. */
  void stop();

  /** Releases whatever the source holds. */
  default void close() {}
}
