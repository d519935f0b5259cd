package io.wisense.schemas;

import java.io.Serializable;
import java.util.List;

/**
 * The Kafka topics of one installation.
 *
 * @param prefix what their names start with; installations with different prefixes share nothing
 */
public record Topics(String prefix) implements Serializable {
  /** {@code wisense.csi}, {@code wisense.respiration} and so on. */
  public static final Topics DEFAULT = new Topics("wisense");

  /** Refuses a prefix that Kafka would not accept in a topic's name. */
  public Topics {
    if (!prefix.matches("[A-Za-z0-9._-]{1,200}")) {
      throw new IllegalArgumentException(
          "a topic prefix is 1 to 200 letters, digits, dots, dashes and underscores");
    }
  }

  /** {@link CsiBatch} records from the bridge. */
  public String csi() {
    return prefix + ".csi";
  }

  /** One {@link Respiration} per device and second. */
  public String respiration() {
    return prefix + ".respiration";
  }

  /** {@link Alert} records. */
  public String alerts() {
    return prefix + ".alerts";
  }

  /** {@link Advisory} records. */
  public String advisories() {
    return prefix + ".advisories";
  }

  /** One summary per device and minute. */
  public String minutes() {
    return prefix + ".minutes";
  }

  /** Compacted: who is and was in which bed, by the id of the stay. */
  public String stays() {
    return prefix + ".stays";
  }

  /** Compacted: each bed's ward, by device. */
  public String beds() {
    return prefix + ".beds";
  }

  /** What staff have done, by the id of the action. */
  public String actions() {
    return prefix + ".actions";
  }

  /** A {@link Rejected} for each input record that the job could not use. */
  public String rejected() {
    return prefix + ".rejected";
  }

  /** The job's {@link Heartbeat}s. */
  public String heartbeats() {
    return prefix + ".heartbeats";
  }

  /** Compacted: alert thresholds by device. */
  public String settings() {
    return prefix + ".settings";
  }

  /** Compacted: every writer's schemas, keyed by fingerprint. */
  public String schemas() {
    return prefix + ".schemas";
  }

  /** All their names. */
  public List<String> all() {
    return List.of(
        csi(),
        respiration(),
        alerts(),
        advisories(),
        minutes(),
        stays(),
        beds(),
        actions(),
        rejected(),
        heartbeats(),
        settings(),
        schemas());
  }
}
