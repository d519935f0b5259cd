package io.wisense.schemas;

/** Default names of the Kafka topics. */
public final class Topics {
  /** {@link CsiBatch} records from the bridge. */
  public static final String CSI = "wisense.csi";

  /** One {@link Respiration} per device and second. */
  public static final String RESPIRATION = "wisense.respiration";

  /** {@link Alert} records. */
  public static final String ALERTS = "wisense.alerts";

  /** A {@link Rejected} for each input record that the job could not use. */
  public static final String REJECTED = "wisense.rejected";

  /** Compacted: alert thresholds by device. */
  public static final String SETTINGS = "wisense.settings";

  /** Compacted: every writer's schemas, keyed by fingerprint. */
  public static final String SCHEMAS = "wisense.schemas";

  private Topics() {}
}
