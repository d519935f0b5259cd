package io.wisense.signal.framing;

import io.wisense.schemas.reduced.CleanedSecond;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The packets of one second, in time order.
 *
 * @param link changes when the series, segment, transmitter, channel or layout does; frames of
 *     different links have nothing to do with each other
 * @param cleaned what a bridge has made of the packets, if it sent that in their place
 */
public record Frame(
    long link, Layout layout, List<Packet> packets, @Nullable CleanedSecond cleaned) {
  /** A frame of raw packets. */
  public Frame(long link, Layout layout, List<Packet> packets) {
    this(link, layout, packets, null);
  }
}
