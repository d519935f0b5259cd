package io.wisense.formats;

import io.wisense.Internal;

/**
 * What the radio said about a packet.
 *
 * @param transmitter the sender's MAC address, or {@link Mac#NONE}
 * @param channel the primary Wi-Fi channel, or 0 if unknown
 * @param rssiDbm signal strength, or {@link #ABSENT}
 * @param mcs modulation and coding scheme, plus 128 for a short guard interval, or {@link #ABSENT}
 */
public record Radio(long transmitter, int channel, int rssiDbm, int mcs) {
  /** Stands for a field that the format does not carry. */
  public static final int ABSENT = Integer.MIN_VALUE;

  @Internal public static final Radio UNKNOWN = new Radio(Mac.NONE, 0, ABSENT, ABSENT);
}
