package io.wisense.formats.text;

import io.wisense.formats.Format;
import io.wisense.formats.Mac;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import java.util.List;

/**
 * Where each {@code CSI_DATA} format keeps its fields. Most share a run of 19 radio fields, which
 * starts with the RSSI right after the MAC address.
 */
enum CsiDataDialect {
  ESP_CSI_15(Format.ESP_CSI_15, 2, 12, 14),
  ESP_CSI_25(Format.ESP_CSI_25, 2, 22, 24),
  CSI_TOOL(Format.CSI_TOOL, 2, 24, 25),
  ESP_RADAR_27(Format.ESP_RADAR_27, 4, 24, 26),
  ESP_RADAR_28(Format.ESP_RADAR_28, 5, 25, 27),
  ESP_RADAR_30(Format.ESP_RADAR_30, 5, 27, 29);

  private static final List<CsiDataDialect> ALL = List.of(values());
  private static final int LONGEST_LEN_FIELD = 6;

  final Format format;
  final int macColumn;
  final int lenColumn;
  final int dataColumn;

  CsiDataDialect(Format format, int macColumn, int lenColumn, int dataColumn) {
    this.format = format;
    this.macColumn = macColumn;
    this.lenColumn = lenColumn;
    this.dataColumn = dataColumn;
  }

  /** Tells the format from the place of the MAC address and of the values. */
  static CsiDataDialect of(RecordColumns columns) throws RecordRefusal {
    if (columns.listStart() < 0) {
      return ofBase64(columns);
    }
    for (CsiDataDialect dialect : ALL) {
      if (columns.count() == dialect.dataColumn) {
        return dialect.checked(columns);
      }
    }
    throw new RecordRefusal(
        Reason.BAD_COLUMNS,
        "no known format has " + columns.count() + " columns before the values");
  }

  private CsiDataDialect checked(RecordColumns columns) throws RecordRefusal {
    if (columns.mac(macColumn) == Mac.NONE) {
      throw new RecordRefusal(
          Reason.BAD_FIELD, "column " + (macColumn + 1) + " is not a MAC address");
    }
    // ESP32-CSI-Tool prints its role where the others print a counter.
    if (columns.isWord(1) != (this == CSI_TOOL)) {
      throw new RecordRefusal(
          Reason.BAD_COLUMNS,
          "column 2 does not suit a record of " + (dataColumn + 1) + " columns");
    }
    return this;
  }

  private static CsiDataDialect ofBase64(RecordColumns columns) throws RecordRefusal {
    int shorter = ESP_RADAR_28.dataColumn;
    if (columns.mac(ESP_RADAR_28.macColumn) != Mac.NONE && columns.count() > shorter) {
      if (columns.length(shorter) > LONGEST_LEN_FIELD) {
        return ESP_RADAR_28;
      }
      if (columns.count() > ESP_RADAR_30.dataColumn) {
        return ESP_RADAR_30;
      }
    }
    throw new RecordRefusal(Reason.CUT_SHORT, "the record has no list of values");
  }
}
