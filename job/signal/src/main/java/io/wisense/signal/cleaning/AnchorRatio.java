package io.wisense.signal.cleaning;

import io.wisense.Internal;
import io.wisense.schemas.State;
import io.wisense.signal.Second;
import io.wisense.signal.Stamp;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Packet;
import io.wisense.signal.math.ComplexRows;
import java.util.List;

/**
 * The paper's cleaning: the ratio of each subcarrier to one anchor, packet by packet, and then the
 * average. The anchor cancels again in the ratio of any two rows, so each frame may choose its own.
 */
@Internal
public final class AnchorRatio implements PacketCleaner {

  @Override
  public Second<Samples> clean(Stamp stamp, Frame frame) {
    List<Packet> packets = frame.packets();
    int anchor = strongest(frame);
    ComplexRows ratios = ComplexRows.zeros(frame.layout().subcarriers(), packets.size());
    float[] weights = new float[packets.size()];
    for (int p = 0; p < weights.length; p++) {
      Packet packet = packets.get(p);
      double power = power(packet, anchor);
      if (power == 0) {
        continue;
      }
      weights[p] = 1;
      double inverseRe = packet.re(anchor) / power;
      double inverseIm = -packet.im(anchor) / power;
      for (int m = 0; m < ratios.count(); m++) {
        ratios.re()[m][p] = (float) (packet.re(m) * inverseRe - packet.im(m) * inverseIm);
        ratios.im()[m][p] = (float) (packet.re(m) * inverseIm + packet.im(m) * inverseRe);
      }
    }
    var grid = new SampleGrid(packets, weights);
    Stamp counted = PacketCleaner.counted(stamp, weights);
    return grid.isUsable()
        ? Second.of(counted, new Samples(frame.link(), grid.average(ratios), grid.packets(), 0, 0))
        : Second.decided(counted, State.POOR_SIGNAL);
  }

  private static int strongest(Frame frame) {
    int best = 0;
    double bestPower = 0;
    for (int m = 0; m < frame.layout().subcarriers(); m++) {
      double sum = 0;
      for (Packet packet : frame.packets()) {
        sum += power(packet, m);
      }
      if (sum > bestPower) {
        best = m;
        bestPower = sum;
      }
    }
    return best;
  }

  private static double power(Packet packet, int column) {
    double re = packet.re(column);
    double im = packet.im(column);
    return re * re + im * im;
  }
}
