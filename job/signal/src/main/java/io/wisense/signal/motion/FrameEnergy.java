package io.wisense.signal.motion;

import io.wisense.signal.cleaning.Samples;

/**
 * How a frame's samples vary, as powers relative to the static channel. Within one second a breath
 * is close to a parabola; limbs cross many wavelengths and are not.
 *
 * @param slow the part that a parabola explains
 * @param fast the rest, which includes the noise
 * @param noise what the scatter of the packets predicts for {@code fast}
 */
record FrameEnergy(double slow, double fast, double noise) {

  /** In a still room the packets scatter by less than this many times their noise. */
  private static final double STILL_SCATTER = 2;

  /** {@code fit} is that of these samples. */
  static FrameEnergy of(Samples samples, ParabolaFit fit) {
    // A walker's Doppler shift is near the sampling rate, where averaging all but hides it.
    double hidden = Math.max(0, samples.scatter() - STILL_SCATTER * samples.packetNoise());
    return new FrameEnergy(
        fit.slowEnergy() / fit.packets(),
        fit.restEnergy() / fit.packets() + hidden,
        fit.freedom() * samples.packetNoise() / fit.packets());
  }
}
