package io.wisense.signal.motion;

import io.wisense.signal.Vibration;
import io.wisense.signal.cleaning.Samples;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.PrincipalDirections;
import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The blades of a fan: one steady reflection that holds all the fast movement of some seconds, and
 * moves faster than any limb. Powers are those of one packet.
 *
 * @param directions of length 1, and at right angles
 * @param noise the power in all other directions
 * @param scatter see {@link Samples}
 * @param faint true if a receiver's own noise can look like this too
 */
record Blades(
    List<double[]> directions, double power, double noise, double scatter, boolean faint) {
  /** Over the middle direction. Real empty rooms reach 8, and a simulated fan has 30 to 300. */
  private static final double SURELY_OVER_NOISE = 12;

  /** Simulated noise stays below 3. */
  private static final double MIN_OVER_NOISE = 4;

  /**
   * From second to second, simulated fans vary their scatter by up to 0.42 of its mean. A real
   * receiver's noise can fill one direction too, but it comes in bursts, of 0.47 and more.
   */
  private static final double MAX_UNSTEADINESS = 0.45;

  /**
   * A third direction may hold this much noise, or this share of the second, as a near chest does.
   */
  private static final double MAX_THIRD_OVER_NOISE = 4;

  private static final double MAX_THIRD_SHARE = 0.4;

  /**
   * A fourth holds noise alone. A real receiver whose noise fills two directions fills more as
   * well.
   */
  private static final double MAX_FOURTH_OVER_NOISE = 3.2;

  private static final double MAX_FOURTH_SHARE = 0.05;

  /**
   * A simulated fan keeps an overlap of 0.98 from one look to the next, and a factor of 2 in power.
   */
  private static final double MIN_OVERLAP = 0.9;

  private static final double POWER_RANGE = 3;

  /**
   * The packets' scatter over their noise. A chest alone has up to 1.6, real still rooms 1.3 to 2.1
   * unless they are unsteady, and a simulated fan 2 to 19.
   */
  private static final double MIN_SCATTER = 1.75;

  private static final double SURE_SCATTER = 2.4;
  private static final double LOUD_SCATTER = 3.5;

  /** A fan's swell doubles its scatter at most. */
  private static final double USUAL_SCATTER = 2.5;

  /** On a sparser link a limb, too, is somewhere new at each packet. */
  private static final double MIN_PACKETS_PER_S = 27;

  /**
   * On a thin link the samples have up to 1.2 times the power of blades, and 2 to 7 times that of
   * limbs.
   */
  private static final double MAX_SAMPLE_GAIN = 1.7;

  /** From here on the steps alone tell blades from limbs. */
  private static final double DENSE_PACKETS_PER_S = 40;

  /** The fit to the static channel leaves about this share of the directions to noise. */
  private static final double NOISY_SHARE = 0.85;

  /**
   * How the packets of some seconds move; see {@link Samples}.
   *
   * @param scatters one for each second
   */
  record PacketMovement(double[] scatters, double packetStep, double packetsPerS) {
    /**
     * Blades jump from one packet to the next, with steps of 0.6 to 1.1 of their scatter. Limbs
     * glide, with up to 0.3 at 120 packets/s, 0.55 at 50 and 0.85 at 30.
     */
    boolean jumps(double noise) {
      double minShare = Math.min(0.85, 0.3 + 15 / packetsPerS);
      return packetsPerS >= MIN_PACKETS_PER_S
          && packetStep - noise >= minShare * (Series.mean(scatters) - noise);
    }

    boolean isSteady() {
      return Series.deviation(scatters) <= MAX_UNSTEADINESS * Series.mean(scatters);
    }
  }

  /** The source of some seconds, if steady blades explain their covariance and their packets. */
  static Optional<Blades> of(PrincipalDirections principal, PacketMovement packets) {
    double[] powers = principal.powers();
    double middle = powers[powers.length / 2];
    double noise = NOISY_SHARE * powers.length * middle;
    double scatter = Series.mean(packets.scatters());
    boolean onePath =
        powers[2] <= Math.max(MAX_THIRD_OVER_NOISE * middle, MAX_THIRD_SHARE * powers[1])
            && powers[3] <= Math.max(MAX_FOURTH_OVER_NOISE * middle, MAX_FOURTH_SHARE * powers[1]);
    boolean blades =
        scatter > MIN_SCATTER * noise
            && packets.isSteady()
            && packets.jumps(noise)
            && (packets.packetsPerS() >= DENSE_PACKETS_PER_S
                || powers[0] + powers[1] <= MAX_SAMPLE_GAIN * (scatter - noise));
    if (isCalm(principal) || !onePath || !blades) {
      return Optional.empty();
    }
    return Optional.of(
        new Blades(
            List.of(principal.directions()[0], principal.directions()[1]),
            powers[0] + powers[1],
            Arrays.stream(powers).skip(2).sum(),
            scatter,
            powers[0] < SURELY_OVER_NOISE * middle || scatter < SURE_SCATTER * noise));
  }

  /** True if no direction stands out. */
  static boolean isCalm(PrincipalDirections principal) {
    double[] powers = principal.powers();
    return !(powers[0] > MIN_OVER_NOISE * powers[powers.length / 2]);
  }

  /** True if no receiver's own noise could be taken for it. */
  boolean isLoud() {
    return !faint && scatter > LOUD_SCATTER * noise;
  }

  boolean isSameAs(Blades other) {
    double overlap =
        directions.stream()
            .mapToDouble(each -> Math.pow(Series.dot(each, other.directions.get(0)), 2))
            .sum();
    return overlap >= MIN_OVERLAP
        && Math.max(power / other.power, other.power / power) <= POWER_RANGE;
  }

  /** The samples as they would be without this reflection. */
  Samples removedFrom(Samples samples) {
    ComplexRows rows = samples.rows();
    ComplexRows left = ComplexRows.zeros(rows.count(), rows.length());
    double[] sample = new double[2 * rows.count()];
    for (int k = 0; k < rows.length(); k++) {
      for (int i = 0; i < sample.length; i++) {
        sample[i] = rows.part(i)[k];
      }
      for (double[] direction : directions) {
        Series.addScaled(sample, direction, -Series.dot(sample, direction));
      }
      for (int i = 0; i < sample.length; i++) {
        left.part(i)[k] = (float) sample[i];
      }
    }
    return new Samples(
        samples.link(),
        left,
        samples.packets(),
        noise,
        Math.max(0, samples.scatter() - USUAL_SCATTER * scatter),
        Math.max(0, samples.packetStep() - USUAL_SCATTER * scatter),
        samples.received(),
        Vibration.NONE);
  }

  static void write(@Nullable Blades source, DataOutput out) throws IOException {
    out.writeBoolean(source != null);
    if (source != null) {
      for (double[] direction : source.directions) {
        Series.write(direction, out);
      }
      out.writeDouble(source.power);
      out.writeDouble(source.noise);
      out.writeDouble(source.scatter);
      out.writeBoolean(source.faint);
    }
  }

  static @Nullable Blades read(DataInput in) throws IOException {
    return in.readBoolean()
        ? new Blades(
            List.of(Series.read(in), Series.read(in)),
            in.readDouble(),
            in.readDouble(),
            in.readDouble(),
            in.readBoolean())
        : null;
  }
}
