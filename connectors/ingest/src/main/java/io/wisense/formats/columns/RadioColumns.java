package io.wisense.formats.columns;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wisense.formats.Mac;
import io.wisense.formats.Radio;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The columns that say who sent and who received a packet, and how. Each may be missing. */
record RadioColumns(
    @Nullable Column transmitter,
    @Nullable Column node,
    @Nullable Column rssi,
    @Nullable Column channel,
    @Nullable Column length) {
  private static final long BROADCAST = 0xffff_ffff_ffffL;

  static RadioColumns among(List<Column> columns, List<Row> rows) {
    Column node =
        first(
            columns,
            column ->
                column.is(ColumnRole.NODE)
                    && column.mostly(rows, field -> field.kind() != Field.Kind.DECIMAL));
    List<Column> addresses =
        columns.stream()
            .filter(column -> !column.equals(node) && !column.is(ColumnRole.DESTINATION))
            .filter(column -> column.mostly(rows, field -> isSender(mac(column, field))))
            .sorted(Comparator.comparing(column -> !column.is(ColumnRole.TRANSMITTER)))
            .toList();
    // Firmwares print the signal strength before the noise floor, the other negative number.
    Column rssi =
        first(
            columns,
            column ->
                (column.is(ColumnRole.RSSI) || column.name().isEmpty())
                    && column.mostly(
                        rows,
                        field -> field.isValue() && field.number() < -1 && field.number() > -110));
    return new RadioColumns(
        first(addresses, column -> true),
        node,
        rssi,
        first(
            columns,
            column -> column.is(ColumnRole.CHANNEL) && column.mostly(rows, Field::isValue)),
        first(
            columns,
            column ->
                column.is(ColumnRole.LENGTH)
                    && 10
                            * rows.stream()
                                .filter(row -> column.numberIn(row) != row.values().length)
                                .count()
                        < rows.size()));
  }

  Radio radio(Row row) throws RecordRefusal {
    // A script may print only the first block of a longer buffer, but never more than its length.
    if (length != null && length.numberIn(row) < row.values().length) {
      throw new RecordRefusal(Reason.WRONG_COUNT, "there are more values than the length says");
    }
    if (node != null && node.in(row) == null) {
      throw new RecordRefusal(Reason.BAD_FIELD, "the line does not name its receiver");
    }
    long mac = transmitter == null ? Mac.NONE : mac(transmitter, transmitter.in(row));
    if (transmitter != null && mac == Mac.NONE) {
      throw new RecordRefusal(
          Reason.BAD_FIELD, "column " + transmitter.number() + " is not a MAC address");
    }
    double rssiDbm = rssi == null ? Double.NaN : rssi.numberIn(row);
    return new Radio(
        mac,
        channel == null ? 0 : (int) channel.numberIn(row) & 0xff,
        Double.isNaN(rssiDbm) ? Radio.ABSENT : (byte) rssiDbm,
        Radio.ABSENT);
  }

  /** The receiver's id, or empty. A bare number is written as RuView's are. */
  String nodeOf(Row row) {
    Field field = node == null ? null : node.in(row);
    if (field == null) {
      return "";
    }
    return field.kind() == Field.Kind.WHOLE ? "node-" + field.asText() : field.asText();
  }

  String describe() {
    return (transmitter == null ? "" : "; transmitter from " + transmitter.describe())
        + (node == null ? "" : "; a device for each " + node.describe())
        + (rssi == null ? "" : "; signal strength from " + rssi.describe());
  }

  private static boolean isSender(long mac) {
    return mac != Mac.NONE && mac != BROADCAST;
  }

  private static long mac(Column column, @Nullable Field field) {
    if (field == null) {
      return Mac.NONE;
    }
    String text = field.text();
    if (text.length() == 12 && text.matches("\\p{XDigit}+") && column.is(ColumnRole.TRANSMITTER)) {
      return Long.parseLong(text, 16);
    }
    return Mac.read(text.getBytes(ISO_8859_1), 0, text.getBytes(ISO_8859_1).length);
  }

  private static @Nullable Column first(List<Column> columns, Predicate<Column> suits) {
    return columns.stream().filter(suits).findFirst().orElse(null);
  }
}
