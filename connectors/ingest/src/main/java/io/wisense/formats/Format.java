package io.wisense.formats;

/** The formats that wisense reads. */
public enum Format {
  ESP_CSI_25("esp-csi-25col"),
  ESP_CSI_15("esp-csi-15col"),
  ESP_RADAR_27("esp-radar-27col"),
  ESP_RADAR_28("esp-radar-28col"),
  ESP_RADAR_30("esp-radar-30col"),
  CSI_TOOL("esp32-csi-tool"),
  WI_ESP("wi-esp"),
  RUVIEW("ruview"),
  ESPECTRE("espectre"),
  /** No firmware's format: columns that were inferred from the first lines. */
  OWN_COLUMNS("own-columns");

  private final String label;

  Format(String label) {
    this.label = label;
  }

  /** The name that users see. */
  public String label() {
    return label;
  }
}
