package io.wisense.signal.framing;

import java.util.List;

/**
 * The packets of one second, in time order.
 *
 * @param link changes when the series, segment, transmitter, channel or layout does; frames of
 *     different links have nothing to do with each other
 */
public record Frame(long link, Layout layout, List<Packet> packets) {}
