package io.wisense.signal.combination;

import io.wisense.signal.math.ComplexSeries;

/** H_Fd, the weighted sum of the streams, and H_FTd, the same after smoothing. */
public record CombinedSignal(ComplexSeries raw, ComplexSeries smoothed) {}
