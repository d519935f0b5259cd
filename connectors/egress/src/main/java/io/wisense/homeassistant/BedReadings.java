package io.wisense.homeassistant;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a bed at one moment.
 *
 * @param result null unless it is current
 * @param open the types of its open alerts
 */
record BedReadings(@Nullable Respiration result, Set<AlertType> open) {
  /**
   * A rate outlives a stopped chest by some seconds. The alert rules ignore it from here on too.
   */
  private static final double STILL_AFTER_S = 5;

  boolean isAvailable() {
    return result != null && result.getState() != State.OFFLINE;
  }

  /** The state message. What is not known is null, and never an old or a reassuring value. */
  ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("time", result == null ? null : result.getTime().toString());
    json.put("rate_bpm", rounded(rateBpm(), 10));
    json.put(
        "confidence",
        result == null || rateBpm() == null ? null : rounded(result.getConfidence(), 100));
    json.put("state", result == null ? null : result.getState().name());
    json.put("cause", result == null ? null : result.getCause());
    json.put("occupancy", result == null ? "UNKNOWN" : result.getOccupancy());
    ObjectNode alerts = json.putObject("alerts");
    for (AlertType type : AlertType.values()) {
      alerts.put(type.name(), alert(type));
    }
    return json;
  }

  /** All but the figures that move each second. A change in it is published at once. */
  String gist() {
    ObjectNode json = json();
    json.remove(Set.of("time", "confidence"));
    return json.put("rate_bpm", rateBpm() != null).toString();
  }

  private @Nullable Double rateBpm() {
    if (result == null) {
      return null;
    }
    Double stillS = result.getChestStillS();
    return stillS != null && stillS >= STILL_AFTER_S ? null : result.getRateBpm();
  }

  /** That no alert is open means nothing while nobody is watched. */
  private @Nullable String alert(AlertType type) {
    if (open.contains(type)) {
      return "ON";
    }
    return isAvailable() ? "OFF" : null;
  }

  private static @Nullable Double rounded(@Nullable Double value, double stepsPerUnit) {
    if (value == null || !Double.isFinite(value)) {
      return null;
    }
    return Math.round(value * stepsPerUnit) / stepsPerUnit;
  }
}
