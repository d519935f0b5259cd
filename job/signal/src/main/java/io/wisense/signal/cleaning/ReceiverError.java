package io.wisense.signal.cleaning;

import io.wisense.signal.Stateful;
import io.wisense.signal.math.Cholesky;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Learns and takes out what a receiver adds to each packet. Dividing a packet by its fitted gain g
 * and phase φ turns a constant offset into a term in exp(-jφ) / g, and an imbalance between I and Q
 * into one in exp(-2jφ). In real ESP32 recordings the first stands 18 dB above the noise.
 *
 * <p>It is fitted to the steps from packet to packet, which hold no breathing.
 */
final class ReceiverError implements Stateful {
  private static final int TERMS = 4;

  /** The terms change with the static channel, which is followed about as slowly. */
  private static final double MEMORY_S = 20;

  /**
   * As if this many packets had shown no error. A phase that is not random then explains nothing.
   */
  private static final double DOUBT_PACKETS = 20;

  /** A packet with under this share of the usual gain is broken, and must not be a lever. */
  private static final double MIN_GAIN = 0.25;

  private final double[][] termProducts = Series.zeros(TERMS, TERMS);
  private double[][] rowProducts = new double[0][];

  /** The terms of each packet, from the inverse of its complex gain. */
  static float[][] terms(ComplexRows inverseGains) {
    float[][] terms = new float[TERMS][inverseGains.length()];
    for (int p = 0; p < inverseGains.length(); p++) {
      float re = inverseGains.re()[0][p];
      float im = inverseGains.im()[0][p];
      float power = re * re + im * im;
      if (power > 0 && power * MIN_GAIN * MIN_GAIN < 1) {
        terms[0][p] = re;
        terms[1][p] = im;
        terms[2][p] = (re * re - im * im) / power;
        terms[3][p] = 2 * re * im / power;
      }
    }
    return terms;
  }

  /** New rows: the bands without what has been learnt so far. */
  ComplexRows removedFrom(ComplexRows bands, float[][] terms) {
    if (rowProducts.length == 0) {
      return bands;
    }
    double[][] doubted = new double[TERMS][];
    for (int t = 0; t < TERMS; t++) {
      doubted[t] = termProducts[t].clone();
      doubted[t][t] += DOUBT_PACKETS;
    }
    var solver = new Cholesky(doubted, 0);
    ComplexRows rest = ComplexRows.zeros(bands.count(), bands.length());
    for (int part = 0; part < rowProducts.length; part++) {
      double[] shares = solver.weightsFor(solver.whiten(rowProducts[part]));
      RowMath.add(rest.part(part), bands.part(part), 1);
      for (int t = 0; t < TERMS; t++) {
        RowMath.add(rest.part(part), terms[t], (float) -shares[t]);
      }
    }
    return rest;
  }

  /** Learns from a frame in which no body moves. */
  void learn(ComplexRows bands, float[][] terms, float[] weights) {
    if (rowProducts.length == 0) {
      rowProducts = Series.zeros(2 * bands.count(), TERMS);
    }
    // Σ w·Δterm·Δx is Σ x·lever, so each row needs one pass for each term.
    float[][] levers = new float[TERMS][weights.length];
    for (int t = 0; t < TERMS; t++) {
      for (int p = 1; p < weights.length; p++) {
        float step = weights[p] * weights[p - 1] * (terms[t][p] - terms[t][p - 1]);
        levers[t][p] += step;
        levers[t][p - 1] -= step;
      }
    }
    for (int t = 0; t < TERMS; t++) {
      remember(termProducts[t], terms[t], levers);
    }
    for (int part = 0; part < rowProducts.length; part++) {
      remember(rowProducts[part], bands.part(part), levers);
    }
  }

  private static void remember(double[] products, float[] row, float[][] levers) {
    for (int t = 0; t < TERMS; t++) {
      float sum = 0;
      for (int p = 0; p < row.length; p++) {
        sum += row[p] * levers[t][p];
      }
      products[t] += sum - products[t] / MEMORY_S;
    }
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeInt(rowProducts.length);
    for (double[][] products : List.of(termProducts, rowProducts)) {
      for (double[] row : products) {
        Series.write(row, out);
      }
    }
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    rowProducts = new double[in.readInt()][];
    for (double[][] products : List.of(termProducts, rowProducts)) {
      for (int i = 0; i < products.length; i++) {
        products[i] = Series.read(in);
      }
    }
  }
}
