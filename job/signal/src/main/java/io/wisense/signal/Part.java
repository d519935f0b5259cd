package io.wisense.signal;

/** What an ablation can take out of the default profile, to show what it adds. */
public enum Part {
  /** Without it, corrupt packets count like good ones. */
  PACKET_WEIGHTS,
  /** Without it, no frame counts as motion. */
  MOTION_REJECTION,
  /** Without it, the window is the paper's 10 s. */
  LONG_WINDOW,
  /** Without it, the ratio is that of the best single pair of subcarriers. */
  GASS,
  /** Without it, all subcarriers are used, with their best weights and no search. */
  GENETIC_SEARCH,
  /** Without it, only the stream of the winner's own denominator is used. */
  COMBINATION,
  /** Without it, the autocorrelation is the paper's, over the whole waveform. */
  FOCUSED_ACF,
  /** Without it, the best peak always counts as breathing. */
  RHYTHM_TEST,
  /** Without it, only a spectral line gives a rate. */
  BREATH_COUNT,
  /** Without it, the weights keep the sleeper but do not cancel a second person. */
  CANCELLING,
  /** Without it, the offset and the I/Q imbalance that a receiver adds stay in the packets. */
  RECEIVER_ERROR
}
