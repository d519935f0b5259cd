package io.wisense.signal.cleaning;

import io.wisense.Internal;
import io.wisense.schemas.State;
import io.wisense.signal.Second;
import io.wisense.signal.Stamp;
import io.wisense.signal.Stateful;
import io.wisense.signal.Vibration;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Layout;
import io.wisense.signal.framing.Packet;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The default cleaning: each packet over its fit to the static channel, merged into denoised
 * subcarriers, weighted by quality and averaged. The static channel follows the room slowly, and
 * the samples run on without a step as it does.
 */
@Internal
public final class StaticRatio implements PacketCleaner, Stateful {
  private static final int MEMORY_S = 16;

  /** A frame that departs by more than this power has left the old static channel behind. */
  private static final double MAX_DEPARTURE = 0.25;

  /** Packets this noisy, even after denoising, show no channel at all. */
  private static final double MAX_NOISE = 0.25;

  /**
   * A body that moves by more than this power is no part of the static channel. Following it would
   * leave the samples 30 dB from where they were in a room that has not changed.
   */
  private static final double MAX_UNREST = 0.005;

  /** A machine that is as loud never rests, so the static channel still follows at this pace. */
  private static final double RESTLESS_PACE = 0.05;

  /** With this many packets a second, even a limb hardly moves from one to the next. */
  private static final int DENSE_PACKETS = 75;

  /** Keeps a group whose values sum to zero able to follow the channel later. */
  private static final double SEED = 1e-3;

  private final boolean weighsPackets;
  private final boolean removesError;
  private @Nullable SubcarrierGroups cachedGroups;
  private ReceiverError error = new ReceiverError();
  private long link;
  private int seenS;
  private ComplexSeries channel = ComplexSeries.zeros(0);

  /** By band: the sum of the steps that changes of the static channel would have made. */
  private ComplexSeries level = ComplexSeries.zeros(0);

  /**
   * Without {@code weighsPackets}, corrupt packets count like good ones. Without {@code
   * removesError}, the {@link ReceiverError} stays.
   */
  public StaticRatio(boolean weighsPackets, boolean removesError) {
    this.weighsPackets = weighsPackets;
    this.removesError = removesError;
  }

  /** A frame that this same code has cleaned at a bridge only needs unpacking. */
  @Override
  public Second<Samples> apply(Second<Frame> second) {
    Frame frame = second.value();
    return frame == null || frame.cleaned() == null
        ? PacketCleaner.super.apply(second)
        : CleanedSeconds.unpack(second.stamp(), frame.link(), frame.cleaned());
  }

  @Override
  public Second<Samples> clean(Stamp stamp, Frame frame) {
    SubcarrierGroups groups = groups(frame.layout());
    if (frame.link() != link || channel.length() != groups.count()) {
      link = frame.link();
      level = ComplexSeries.zeros(groups.bands());
      startOver(groups, frame);
    }
    ComplexSeries trusted = channel;
    Pass pass = new Pass(groups, frame);
    ComplexSeries step = ComplexSeries.zeros(groups.bands());
    if ((pass.departure() > MAX_DEPARTURE && !pass.restless) || pass.noise > MAX_NOISE) {
      step = pass.mean;
      startOver(groups, frame);
      pass = new Pass(groups, frame);
    }
    float[] weights = pass.quality.weights();
    var grid = new SampleGrid(frame.packets(), weights);
    if (!grid.isUsable() || pass.noise > MAX_NOISE) {
      channel = trusted;
      return Second.decided(PacketCleaner.counted(stamp, weights), State.POOR_SIGNAL);
    }
    ComplexRows rows = grid.average(pass.bands);
    double scatter = grid.scatter(pass.bands, rows);
    double stepScale = Math.min(1, Math.sqrt(MAX_DEPARTURE / power(step)));
    Series.addScaled(level.re(), step.re(), stepScale);
    Series.addScaled(level.im(), step.im(), stepScale);
    for (int b = 0; b < rows.count(); b++) {
      RowMath.shift(rows.re()[b], (float) level.re()[b]);
      RowMath.shift(rows.im()[b], (float) level.im()[b]);
    }
    follow(groups, pass);
    if (removesError && !pass.restless) {
      error.learn(pass.asReceived, pass.terms, weights);
    }
    return Second.of(
        PacketCleaner.counted(stamp, weights),
        new Samples(
            link,
            rows,
            grid.packets(),
            pass.noise,
            scatter,
            pass.quality.noise(),
            weights.length,
            Vibration.NONE));
  }

  private SubcarrierGroups groups(Layout layout) {
    if (cachedGroups == null || !cachedGroups.layout().equals(layout)) {
      cachedGroups = new SubcarrierGroups(layout);
    }
    return cachedGroups;
  }

  /** Takes the frame's mean for the static channel, after lining its packets up with any one. */
  private void startOver(SubcarrierGroups groups, Frame frame) {
    error = new ReceiverError();
    List<Packet> packets = frame.packets();
    ComplexRows one = groups.sum(List.of(packets.get(packets.size() / 2)));
    channel = ComplexSeries.zeros(groups.count());
    for (int g = 0; g < groups.count(); g++) {
      channel.re()[g] = one.re()[g][0] + SEED;
      channel.im()[g] = one.im()[g][0];
    }
    channel = new Pass(groups, frame).moved(1);
    seenS = 0;
  }

  private void follow(SubcarrierGroups groups, Pass pass) {
    seenS = Math.min(seenS + 1, MEMORY_S);
    ComplexSeries frameMean = pass.moved(1);
    channel = pass.moved((pass.restless ? RESTLESS_PACE : 1) / seenS);
    ComplexRows before = pass.fit.bandsOf(frameMean);
    ComplexRows after = new StaticFit(groups, channel).bandsOf(frameMean);
    for (int b = 0; b < level.length(); b++) {
      level.re()[b] += before.re()[b][0] - after.re()[b][0];
      level.im()[b] += before.im()[b][0] - after.im()[b][0];
    }
  }

  private static double power(ComplexSeries bands) {
    return Series.dot(bands.re(), bands.re()) + Series.dot(bands.im(), bands.im());
  }

  /** One frame measured against the present static channel. */
  private final class Pass {
    private final StaticFit fit;
    private final float[][] terms;
    private final ComplexRows asReceived;
    private final ComplexRows bands;
    private final PacketQuality quality;
    private final ComplexSeries meanDeparture;
    private final ComplexSeries mean;
    private final double noise;
    private final boolean restless;

    Pass(SubcarrierGroups groups, Frame frame) {
      fit = new StaticFit(groups, channel);
      ComplexRows departures = groups.sum(frame.packets());
      terms = ReceiverError.terms(fit.toDepartures(departures));
      asReceived = fit.toBands(departures);
      bands = error.removedFrom(asReceived, terms);
      quality = PacketQuality.of(bands, frame.packets(), weighsPackets);
      meanDeparture = RowMath.weightedMeans(departures, quality.weights());
      noise =
          departures.length() >= DENSE_PACKETS
              ? quality.noise()
              : Math.min(
                  quality.noise(),
                  quality.noiseAcrossSubcarriers(fit.toEqualNoise(departures), asReceived));
      mean = RowMath.weightedMeans(bands, quality.weights());
      restless = RowMath.meanPower(bands, quality.weights()) - departure() > MAX_UNREST + 2 * noise;
    }

    double departure() {
      return power(mean);
    }

    ComplexSeries moved(double part) {
      return fit.toward(meanDeparture, part);
    }
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeLong(link);
    out.writeInt(seenS);
    for (double[] part : List.of(channel.re(), channel.im(), level.re(), level.im())) {
      Series.write(part, out);
    }
    error.writeTo(out);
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
    link = in.readLong();
    seenS = in.readInt();
    channel = new ComplexSeries(Series.read(in), Series.read(in));
    level = new ComplexSeries(Series.read(in), Series.read(in));
    if (formatVersion > 2) {
      error.readFrom(in);
    }
  }
}
