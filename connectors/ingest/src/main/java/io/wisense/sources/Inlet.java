package io.wisense.sources;

import io.wisense.formats.Reason;

/** Takes what a source receives. The bytes are valid only during a call. */
public interface Inlet {
  /** The next piece of a stream of text. */
  void bytes(byte[] bytes, int length);

  /** The stream broke off, so what follows does not continue the last line. */
  void interrupted();

  /**
   * A whole datagram or MQTT message: a binary frame, or lines of text.
   *
   * @param sender the IP address or the topic
   * @param port the sender's UDP port, or 0
   */
  void message(String sender, int port, byte[] bytes, int length);

  /** Input that the source itself could not pass on. */
  void skipped(Reason reason, String detail);

  /** News for the user, such as a lost connection. */
  void notice(String text);

  /** The board has measured this many packets that it did not send. */
  default void lost(long packets) {}
}
