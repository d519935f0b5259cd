package io.wisense.signal.cleaning;

import io.wisense.signal.math.ComplexRows;

/**
 * One frame at 10 samples/s, a row per subcarrier.
 *
 * @param link see {@link io.wisense.signal.framing.Frame}
 * @param packets how many good packets each sample is worth; 0 for an interpolated one
 * @param packetNoise noise power of one packet over all rows, relative to the static channel
 * @param scatter power of a packet's distance from its sample: the noise, plus any movement too
 *     fast for the samples. The paper profile measures neither, and has 0 for both
 */
public record Samples(
    long link, ComplexRows rows, double[] packets, double packetNoise, double scatter) {}
