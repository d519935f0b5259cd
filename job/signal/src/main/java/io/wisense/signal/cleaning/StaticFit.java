package io.wisense.signal.cleaning;

import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Series;

/**
 * Divides each packet by its own least-squares fit of gain, phase and phase slope to the static
 * channel. This is the paper's ratio with all subcarriers in the denominator. Block scales and the
 * quarter turn of HT40 are part of the static channel, so they cancel without being known.
 */
final class StaticFit {
  private final SubcarrierGroups groups;
  private final ComplexSeries channel;

  /** Each group's share of the static channel's power, with all blocks at one scale. */
  private final double[] share;

  /** Each group's distance from the centre of power, in group widths. */
  private final float[] position;

  private final double spread;

  /** A fit to a static channel that has one value for each group. */
  StaticFit(SubcarrierGroups groups, ComplexSeries channel) {
    this.groups = groups;
    this.channel = channel;
    share = shares();
    double centreHz = 0;
    for (int g = 0; g < share.length; g++) {
      centreHz += share[g] * groups.centreHz(g);
    }
    position = new float[share.length];
    double sum = 0;
    for (int g = 0; g < share.length; g++) {
      position[g] = (float) ((groups.centreHz(g) - centreHz) / SubcarrierGroups.GROUP_HZ);
      sum += share[g] * position[g] * position[g];
    }
    spread = sum;
  }

  private double[] shares() {
    int blocks = groups.block(groups.count() - 1) + 1;
    double[] blockPower = new double[blocks];
    double[] blockSize = new double[blocks];
    double[] shares = new double[groups.count()];
    for (int g = 0; g < shares.length; g++) {
      shares[g] = power(g) / groups.size(g);
      blockPower[groups.block(g)] += shares[g];
      blockSize[groups.block(g)] += groups.size(g);
    }
    for (int g = 0; g < shares.length; g++) {
      int block = groups.block(g);
      shares[g] *= shares[g] == 0 ? 0 : blockSize[block] / blockPower[block];
    }
    return Series.scaled(shares, 1.0 / groups.layout().subcarriers());
  }

  private double power(int group) {
    return channel.re()[group] * channel.re()[group] + channel.im()[group] * channel.im()[group];
  }

  /**
   * Replaces the packets' group sums by share · (ratio - 1): how each departs from the static
   * channel. A packet of zeros departs by -share.
   *
   * @return one row: the inverse of each packet's complex gain
   */
  ComplexRows toDepartures(ComplexRows packets) {
    for (int g = 0; g < share.length; g++) {
      double scale = share[g] == 0 ? 0 : share[g] / power(g);
      float weightRe = (float) (scale * channel.re()[g]);
      float weightIm = (float) (-scale * channel.im()[g]);
      RowMath.multiply(packets.re()[g], packets.im()[g], weightRe, weightIm);
    }
    removeCoarseSlope(packets);
    return removeGainAndFineSlope(packets);
  }

  /** The turn from one group to the next finds even the slope of a timing jump. */
  private void removeCoarseSlope(ComplexRows packets) {
    int count = packets.length();
    float[] turnRe = new float[count];
    float[] turnIm = new float[count];
    for (int g = 1; g < share.length; g++) {
      if (Math.abs(position[g] - position[g - 1] - 1) < 0.01) {
        RowMath.addConjugateProduct(packets, g, g - 1, turnRe, turnIm);
      }
    }
    float[] slopeRad = new float[count];
    for (int p = 0; p < count; p++) {
      slopeRad[p] = (float) Math.atan2(turnIm[p], turnRe[p]);
    }
    for (int g = 0; g < share.length; g++) {
      PhasorTable.rotate(packets.re()[g], packets.im()[g], slopeRad, -position[g]);
    }
  }

  private ComplexRows removeGainAndFineSlope(ComplexRows packets) {
    int count = packets.length();
    // Row 0 is the gain; row 1 is the gain times j·slope·spread.
    ComplexRows fit = ComplexRows.zeros(2, count);
    for (int g = 0; g < share.length; g++) {
      RowMath.add(fit, 0, packets, g, 1);
      RowMath.add(fit, 1, packets, g, position[g]);
    }
    float[] inverseRe = new float[count];
    float[] inverseIm = new float[count];
    float[] slopeRad = new float[count];
    for (int p = 0; p < count; p++) {
      float power = fit.re()[0][p] * fit.re()[0][p] + fit.im()[0][p] * fit.im()[0][p];
      if (power > 0 && spread > 0) {
        inverseRe[p] = fit.re()[0][p] / power;
        inverseIm[p] = -fit.im()[0][p] / power;
        slopeRad[p] =
            (float) ((fit.im()[1][p] * inverseRe[p] + fit.re()[1][p] * inverseIm[p]) / spread);
      }
    }
    for (int g = 0; g < share.length; g++) {
      RowMath.multiply(packets.re()[g], packets.im()[g], inverseRe, inverseIm);
      RowMath.turnSlightly(packets.re()[g], packets.im()[g], slopeRad, -position[g]);
      RowMath.shift(packets.re()[g], (float) -share[g]);
    }
    return new ComplexRows(new float[][] {inverseRe}, new float[][] {inverseIm});
  }

  /**
   * Merges departures into the denoised subcarriers. They are scaled to equal noise, and their
   * powers add up to the departure's power relative to the static channel.
   */
  ComplexRows toBands(ComplexRows departures) {
    double[] bandShare = new double[groups.bands()];
    for (int g = 0; g < share.length; g++) {
      bandShare[groups.band(g)] += share[g];
    }
    ComplexRows bands = ComplexRows.zeros(bandShare.length, departures.length());
    for (int g = 0; g < share.length; g++) {
      if (share[g] > 0) {
        int band = groups.band(g);
        RowMath.add(bands, band, departures, g, (float) (1 / Math.sqrt(bandShare[band])));
      }
    }
    return bands;
  }

  /** The departures of every group, on the scale of {@link #toBands}. */
  ComplexRows toEqualNoise(ComplexRows departures) {
    ComplexRows scaled = ComplexRows.zeros(share.length, departures.length());
    for (int g = 0; g < share.length; g++) {
      RowMath.add(scaled, g, departures, g, share[g] > 0 ? (float) (1 / Math.sqrt(share[g])) : 0);
    }
    return scaled;
  }

  /** The channel, by group, that lies a part of the way toward the packets' weighted mean. */
  ComplexSeries toward(ComplexSeries meanDeparture, double part) {
    ComplexSeries moved = channel.map(double[]::clone);
    for (int g = 0; g < share.length; g++) {
      double scale = share[g] == 0 ? 0 : part / share[g];
      double re = scale * meanDeparture.re()[g];
      double im = scale * meanDeparture.im()[g];
      moved.re()[g] += re * channel.re()[g] - im * channel.im()[g];
      moved.im()[g] += re * channel.im()[g] + im * channel.re()[g];
    }
    return moved;
  }

  /** The denoised subcarriers of a single channel that has one value for each group. */
  ComplexRows bandsOf(ComplexSeries single) {
    ComplexRows packet = ComplexRows.zeros(share.length, 1);
    for (int g = 0; g < share.length; g++) {
      packet.re()[g][0] = (float) single.re()[g];
      packet.im()[g][0] = (float) single.im()[g];
    }
    toDepartures(packet);
    return toBands(packet);
  }
}
