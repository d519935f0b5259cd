package io.wisense.signal.gass;

import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;

/** A point of problem P1: the weights a_i, the numerators m_i and the denominator m_d. */
record SubcarrierSelection(ComplexSeries weights, int[] numerators, int denominator) {

  /** The plain ratio of two subcarriers. */
  static SubcarrierSelection pair(int numerator, int denominator) {
    var one = new ComplexSeries(new double[] {1}, new double[] {0});
    return new SubcarrierSelection(one, new int[] {numerator}, denominator);
  }

  /** Σ a_i · H(m_i, k). */
  ComplexSeries numerator(ComplexRows rows) {
    ComplexSeries sum = ComplexSeries.zeros(rows.length());
    for (int i = 0; i < numerators.length; i++) {
      sum.add(rows, numerators[i], weights.re()[i], weights.im()[i]);
    }
    return sum;
  }

  /** The combined cross-subcarrier ratio. */
  ComplexSeries ratio(ComplexRows rows) {
    return numerator(rows).over(rows, denominator);
  }
}
