package io.wisense.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fields that a script has printed on lines of their own, ahead of a packet's values: a name
 * and a value, or a bare number or time.
 */
final class LeadingFields {
  /** esp-csi-rs prints 23. */
  private static final int MAX_FIELDS = 40;

  private static final Pattern FIELD =
      Pattern.compile(
          "\\s*(?:(\\p{Alpha}[\\w ]{0,30}?) *[:=]\\s*([^\\s;][^;]{0,40}?)|(-?\\d[-+\\d.,:TZ ]{0,35}?))[\\s,;]*");

  private final List<String> fields = new ArrayList<>();

  /** Notes a line that holds no values. Log text is left out. */
  void add(String line) {
    Matcher field = FIELD.matcher(line);
    if (!field.matches()) {
      return;
    }
    String name = field.group(1) == null ? "" : field.group(1).replace(' ', '_') + "=";
    // If a line of values was lost, its fields must not stay.
    fields.removeIf(earlier -> !name.isEmpty() && earlier.startsWith(name));
    if (fields.size() == MAX_FIELDS) {
      fields.remove(0);
    }
    fields.add(name + field.group(name.isEmpty() ? 3 : 2) + ";");
  }

  /** What to put in front of the line of values that has come. It begins afresh then. */
  String take() {
    String lead = String.join("", fields);
    fields.clear();
    return lead;
  }
}
