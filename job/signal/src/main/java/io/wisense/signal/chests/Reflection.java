package io.wisense.signal.chests;

import io.wisense.Internal;
import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Where in the channel something moves, and how much.
 *
 * @param direction of length 1, with a real and an imaginary part for each subcarrier
 * @param power its variance in the breathing band, relative to the static channel
 */
@Internal
public record Reflection(double[] direction, double power) {
  /** The reflection that moves along a vector, by a variance in units of that vector. */
  public static Reflection along(double[] vector, double variance) {
    double squared = Math.max(Series.dot(vector, vector), Double.MIN_NORMAL);
    return new Reflection(Series.scaled(vector, 1 / Math.sqrt(squared)), variance * squared);
  }

  /** The same reflection a quarter of a wavelength further away. */
  Reflection turned() {
    double[] turned = new double[direction.length];
    for (int i = 0; i < turned.length; i += 2) {
      turned[i] = -direction[i + 1];
      turned[i + 1] = direction[i];
    }
    return new Reflection(turned, power);
  }

  /** The sum of so many of this one's deviations, and so many of another's. */
  Reflection plus(double own, Reflection other, double others) {
    double[] sum = Series.scaled(direction, own * Math.sqrt(power));
    Series.addScaled(sum, other.direction, others * Math.sqrt(other.power));
    return along(sum, 1);
  }

  /** This one, moved a share of the way toward a newer look at it. */
  Reflection toward(Reflection newer, double share) {
    return plus(1 - share, newer, Math.copySign(share, Series.dot(direction, newer.direction)));
  }

  Reflection withPower(double otherPower) {
    return new Reflection(direction, otherPower);
  }

  /** Adds {@code factor} times its covariance to another. */
  void addTo(double[][] covariance, double factor) {
    for (int i = 0; i < direction.length; i++) {
      Series.addScaled(covariance[i], direction, factor * power * direction[i]);
    }
  }

  static void write(@Nullable Reflection reflection, DataOutput out) throws IOException {
    out.writeBoolean(reflection != null);
    if (reflection != null) {
      Series.write(reflection.direction, out);
      out.writeDouble(reflection.power);
    }
  }

  static @Nullable Reflection read(DataInput in) throws IOException {
    return in.readBoolean() ? new Reflection(Series.read(in), in.readDouble()) : null;
  }
}
