package io.wisense.signal.motion;

import io.wisense.Internal;
import io.wisense.schemas.State;
import io.wisense.signal.Movement;
import io.wisense.signal.Second;
import io.wisense.signal.Stamp;
import io.wisense.signal.Stateful;
import io.wisense.signal.cleaning.Samples;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/**
 * The default profile's motion rejection. It looks for energy above the breathing band that neither
 * the link's own noise, nor a deep breath, nor a steady machine explains.
 */
@Internal
public final class FastEnergy implements MotionDetector, Stateful {
  /** Fast energy over noise. Still rooms stay below 2.7, real ones included. */
  private static final double SUDDEN = 4;

  /** The same for a stir that has gone on for a few seconds. */
  private static final double SUSTAINED = 2.2;

  private static final int SUSTAINED_MASK = 0b1111;
  private static final int SUSTAINED_FRAMES = 3;

  /** Breathing leaves less than this share of its slow energy above the band. */
  private static final double BREATH_LEAK = 0.12;

  /** On a very quiet link, a stir below -44 dB is a tremor that spoils no breath. */
  private static final double TREMOR = 4e-5;

  /** No chest moves the channel by -10 dB within a second. */
  private static final double UPHEAVAL = 0.1;

  /**
   * A movement with less power than this is kept, and turned down by later stages. At twice this,
   * one second in forty of simulated exercise had a rate.
   */
  private static final double SMALL = 1e-3;

  /** What stirs in more than ten seconds of twelve is exercise, however faint it is. */
  private static final int RECENT_MASK = 0xfff;

  private static final int MAX_RECENT_STIRS = 10;

  private static final double BREATH_MEMORY_S = 4;

  /** One second this much noisier than the others would drown a whole window. */
  private static final double JAMMED = 50;

  private final boolean rejectsMotion;
  private final SparseLinkCheck sparse = new SparseLinkCheck();
  private final VibrationLearner machine = new VibrationLearner();
  private final MovementGauge movements = new MovementGauge();

  /** One bit for each recent frame, set if it stirred. */
  private int stirred;

  /** The mean slow energy of recent still frames. */
  private double breath;

  private double usualNoise;

  /** Without {@code rejectsMotion} it sets only jammed frames aside. */
  public FastEnergy(boolean rejectsMotion) {
    this.rejectsMotion = rejectsMotion;
  }

  @Override
  public Second<Samples> apply(Second<Samples> second) {
    return second.flatMap(
        samples -> {
          State verdict = verdict(samples).orElse(null);
          Pace pace = verdict == State.MOTION ? Pace.of(machine.removedFrom(samples)) : null;
          boolean small = pace != null && isSmall(pace);
          Samples seen = samples.with(machine.vibration(), small);
          Movement movement =
              movements.next(second.stamp().endS(), seen, pace, machine.isLearning());
          Stamp stamp = second.stamp().with(movement);
          return verdict == null || small ? Second.of(stamp, seen) : Second.decided(stamp, verdict);
        });
  }

  @Override
  public Optional<State> verdict(Samples samples) {
    ParabolaFit fit = ParabolaFit.of(samples);
    machine.learn(samples, fit);
    FrameEnergy energy = machine.energyWithoutMachine(samples, fit);
    boolean breathLike =
        energy.noise() <= 0
            || (energy.fast() > energy.noise()
                && energy.fast() - energy.noise() < BREATH_LEAK * energy.slow());
    boolean unsure =
        sparse.mayHideMotion(
            Arrays.stream(samples.packets()).sum(),
            breathLike ? 1 : energy.fast() / energy.noise());
    if (rejectsMotion && (isMotion(energy) || machine.isLearning())) {
      return Optional.of(State.MOTION);
    }
    return isJammed(samples.packetNoise()) || (rejectsMotion && unsure)
        ? Optional.of(State.POOR_SIGNAL)
        : Optional.empty();
  }

  private boolean isSmall(Pace pace) {
    return pace.power() < SMALL
        && Integer.bitCount(stirred & RECENT_MASK) <= MAX_RECENT_STIRS
        && !machine.isLearning();
  }

  /** A lasting rise of the noise becomes the usual one within a few seconds. */
  private boolean isJammed(double packetNoise) {
    boolean jammed = usualNoise > 0 && packetNoise > JAMMED * usualNoise;
    usualNoise = usualNoise > 0 ? Math.min(packetNoise, 2 * usualNoise) : packetNoise;
    return jammed;
  }

  private boolean isMotion(FrameEnergy energy) {
    double excess = energy.fast() - energy.noise();
    boolean stirs =
        energy.fast() > SUSTAINED * energy.noise()
            && excess > TREMOR
            && excess > BREATH_LEAK * Math.max(energy.slow(), breath);
    boolean sustained = Integer.bitCount(stirred & SUSTAINED_MASK) >= SUSTAINED_FRAMES;
    stirred = (stirred << 1) | (stirs ? 1 : 0);
    boolean upheaval = energy.slow() > UPHEAVAL && energy.slow() > SUDDEN * energy.noise();
    if (upheaval || (stirs && (sustained || energy.fast() > SUDDEN * energy.noise()))) {
      breath -= breath / BREATH_MEMORY_S;
      return true;
    }
    breath += (energy.slow() - breath) / BREATH_MEMORY_S;
    return false;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeInt(stirred);
    out.writeDouble(breath);
    out.writeDouble(usualNoise);
    sparse.writeTo(out);
    machine.writeTo(out);
    movements.writeTo(out);
  }

  @Override
  public int formatVersion() {
    return 3;
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    readFrom(in, formatVersion());
  }

  @Override
  public void readFrom(DataInput in, int formatVersion) throws IOException {
    stirred = in.readInt();
    breath = in.readDouble();
    usualNoise = in.readDouble();
    if (formatVersion > 1) {
      sparse.readFrom(in);
      machine.readFrom(in);
    }
    if (formatVersion > 2) {
      movements.readFrom(in);
    }
  }
}
