package io.wisense.signal.motion;

import io.wisense.signal.Stateful;
import io.wisense.signal.Vibration;
import io.wisense.signal.cleaning.Samples;
import io.wisense.signal.math.Cholesky;
import io.wisense.signal.math.PrincipalDirections;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.SineFit;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a machine from a person by its steadiness: one reflection holds all the fast movement, in
 * the same place and at the same strength, for longer than anybody keeps up a single movement.
 */
final class VibrationLearner implements Stateful {
  private static final int LOOK_S = 10;

  /** Long enough to show two sweeps of a slow oscillating fan. */
  private static final int STEADY_LOOKS = 4;

  /** With fewer directions there is no noise left to compare a reflection with. */
  private static final int MIN_DIRECTIONS = 10;

  /** A swell of 3 dB from end to end has 0.24; simulated fans that stand still stay below 0.1. */
  private static final double MIN_SWELL = 0.13;

  /** The share of the scatter's variance that one sine must explain. */
  private static final double MIN_SWELL_PURITY = 0.5;

  private double[][] covariance = new double[0][];
  private int freedom;
  private int lookedS;
  private double packetSteps;
  private double packets;

  /** The packets' scatter in each of the last seconds. */
  private double[] scatters = new double[0];

  private @Nullable Blades candidate;
  private int steadyLooks;
  private @Nullable Blades learnt;
  private boolean sweeps;

  Vibration vibration() {
    return learnt == null ? Vibration.NONE : new Vibration(learnt.directions(), sweeps);
  }

  /** True while blades are in view that are not known yet, and could pass for anything. */
  boolean isLearning() {
    return candidate != null && candidate.isLoud() && steadyLooks < STEADY_LOOKS;
  }

  /** The frame without the known machine. */
  Samples removedFrom(Samples samples) {
    return learnt == null ? samples : learnt.removedFrom(samples);
  }

  /** The frame's energy without the known machine. */
  FrameEnergy energyWithoutMachine(Samples samples, ParabolaFit fit) {
    if (learnt == null) {
      return FrameEnergy.of(samples, fit);
    }
    Samples rest = learnt.removedFrom(samples);
    return FrameEnergy.of(rest, ParabolaFit.of(rest));
  }

  /** Takes the next frame, and its fit. */
  void learn(Samples samples, ParabolaFit fit) {
    int size = 2 * samples.rows().count();
    if (size != covariance.length) {
      startLook(size);
      candidate = null;
      learnt = null;
    }
    if (size < MIN_DIRECTIONS) {
      return;
    }
    double[][] frame = Series.gram(fit.rest());
    for (int i = 0; i < size; i++) {
      Series.addScaled(covariance[i], frame[i], 1);
    }
    packetSteps += samples.packetStep();
    packets += samples.received();
    freedom += fit.freedom();
    scatters = Series.tail(Arrays.copyOf(scatters, scatters.length + 1), STEADY_LOOKS * LOOK_S);
    scatters[scatters.length - 1] = samples.scatter();
    if (++lookedS == LOOK_S) {
      look();
      startLook(size);
    }
  }

  private void startLook(int size) {
    covariance = new double[size][size];
    freedom = 0;
    lookedS = 0;
    packetSteps = 0;
    packets = 0;
  }

  private void look() {
    Arrays.setAll(covariance, i -> Series.scaled(covariance[i], 1.0 / Math.max(1, freedom)));
    var principal =
        PrincipalDirections.of(
            covariance, Cholesky.ofEqualNoise(covariance.length, 1), covariance.length);
    var byPacket =
        new Blades.PacketMovement(
            Series.tail(scatters, LOOK_S), packetSteps / LOOK_S, packets / LOOK_S);
    Blades seen = Blades.of(principal, byPacket).orElse(null);
    if (seen == null) {
      candidate = null;
      learnt = Blades.isCalm(principal) ? null : learnt;
      return;
    }
    boolean known = learnt != null && learnt.isSameAs(seen);
    steadyLooks = candidate != null && candidate.isSameAs(seen) ? steadyLooks + 1 : 1;
    steadyLooks = known ? STEADY_LOOKS : steadyLooks;
    candidate = seen;
    if (steadyLooks >= STEADY_LOOKS) {
      sweeps = (known && sweeps) || swells();
      learnt = sweeps || known || !seen.faint() ? seen : null;
    }
  }

  private boolean swells() {
    double variance = Math.pow(Series.deviation(scatters), 2);
    // A fit takes its series for one of slow samples.
    double amplitude =
        DoubleStream.iterate(
                Vibration.SLOWEST_SWEEP_HZ,
                hz -> hz <= Vibration.FASTEST_SWEEP_HZ,
                hz -> hz + 0.25 / scatters.length)
            .map(hz -> new SineFit(scatters, hz * Periodogram.SLOW_HZ, 1, k -> true).amplitude())
            .max()
            .orElseThrow();
    return amplitude * amplitude / 2
        > Math.max(MIN_SWELL_PURITY * variance, Math.pow(MIN_SWELL * Series.mean(scatters), 2));
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeInt(covariance.length);
    for (double[] row : covariance) {
      Series.write(row, out);
    }
    out.writeInt(freedom);
    out.writeInt(lookedS);
    out.writeDouble(packetSteps);
    out.writeDouble(packets);
    Series.write(scatters, out);
    Blades.write(candidate, out);
    out.writeInt(steadyLooks);
    Blades.write(learnt, out);
    out.writeBoolean(sweeps);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    covariance = new double[in.readInt()][];
    for (int i = 0; i < covariance.length; i++) {
      covariance[i] = Series.read(in);
    }
    freedom = in.readInt();
    lookedS = in.readInt();
    packetSteps = in.readDouble();
    packets = in.readDouble();
    scatters = Series.read(in);
    candidate = Blades.read(in);
    steadyLooks = in.readInt();
    learnt = Blades.read(in);
    sweeps = in.readBoolean();
  }
}
