package io.wisense.signal.waveform;

/** H_proj without any smoothing, and H_filt. Both are at 10 samples/s, in no particular unit. */
public record Waveform(double[] raw, double[] filtered) {}
