package io.wisense.formats.columns;

import java.util.Locale;
import java.util.regex.Pattern;

/** What the words in a column's name say that it holds. */
enum ColumnRole {
  TIME(
      "(.*_)?(t|ts|.*time.*|.*stamp|clock|ticks?|epoch|elapsed|date|millis|micros|[mun]s|secs?|seconds)(_.*)?"),
  HOST_TIME(
      "(.*_)?(host|pc|wall|real|unix|epoch|system|sys|server|python|arrival|received)(time.*|_.*)?"),
  COUNTER(
      "(.*_)?(seq.*|id|idx|index|count|counter|cnt|no|nr|num|number|n|len|length|bytes)|(frame|packet|pkt|sample|row|line)s?"),
  VALUES("(.*_)?(csi|data|values?|raw|iq|buf|buffer|payload)(_.*)?"),
  NODE("(node|device|dev|board|sensor|receiver|rx|esp|esp32|anchor)_?(id|name|mac|no)?"),
  DESTINATION("(.*_)?(dst|dest|destination|dmac|bssid|to)(_.*)?"),
  TRANSMITTER("(.*_)?(s?mac|src|source|tx|sender|transmitter)(_.*)?"),
  RSSI("(.*_)?rssi(_dbm)?"),
  CHANNEL("(wifi_|primary_)?(channel|chan|ch)(_primary)?"),
  LENGTH("(csi_|data_|buf_)?(len|length)");

  private final Pattern names;

  ColumnRole(String names) {
    this.names = Pattern.compile(names);
  }

  boolean isIn(String name) {
    return names.matcher(plain(name)).matches();
  }

  /** {@code Time (ms)} and {@code timeMs} both become {@code time_ms}. */
  static String plain(String name) {
    return name.substring(0, Math.min(name.length(), ValuesEncoding.MIN_CHARACTERS))
        .replaceAll("(?<=[a-z])(?=[A-Z])|[^\\p{L}\\d]+", "_")
        .replaceAll("^_|_$", "")
        .replaceAll("[µμ]", "u")
        .toLowerCase(Locale.ROOT);
  }
}
