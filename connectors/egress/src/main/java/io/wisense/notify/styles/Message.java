package io.wisense.notify.styles;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.BedRegister;
import io.wisense.wardview.Words;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a template can say of an alert, or of several of one kind. docs/phones.md lists the fields.
 *
 * @param alerts one, or several that differ only in their devices and times
 * @param asText makes a name harmless where the message will be shown
 */
record Message(
    List<Alert> alerts,
    boolean escalated,
    BedRegister beds,
    MessageSettings settings,
    UnaryOperator<String> asText) {
  static final List<String> FIELDS =
      List.of(
          "title",
          "text",
          "what",
          "time",
          "link",
          "ward",
          "room",
          "bed",
          "occupant",
          "priority",
          "urgency",
          "count",
          "id",
          "type",
          "ended",
          "drill",
          "escalated");

  /** More would not fit a phone's notification, or the 4,096 bytes of an ntfy message. */
  private static final int MOST_NAMED = 12;

  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm z", Locale.ENGLISH);
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("EEE d MMM, ", Locale.ENGLISH);

  /** A field that does not apply is missing. */
  Map<String, Object> fields() {
    Alert alert = first();
    Map<String, Object> fields =
        new HashMap<>(
            Map.of(
                "title",
                title(),
                "text",
                text(),
                "what",
                what(),
                "time",
                time(),
                "priority",
                alert.getPriority().name(),
                "urgency",
                urgency(),
                "ended",
                isEnding(),
                "drill",
                Alerts.isDrill(alert),
                "escalated",
                escalated,
                "count",
                alerts.size()));
    fields.putAll(Map.of("id", asText.apply(alert.getId()), "type", alert.getType().name()));
    if (alerts.size() == 1 && !isOfAllBeds()) {
      fields.put("bed", name(Alerts.bedOf(alert)));
      ward(alert).ifPresent(ward -> fields.put("ward", ward));
      room(alert).ifPresent(room -> fields.put("room", room));
      occupant(alert).ifPresent(label -> fields.put("occupant", label));
    }
    if (settings.pageUrl() != null) {
      boolean oneBed = fields.containsKey("bed") && alert.getOffsetS() == null;
      fields.put(
          "link",
          settings.pageUrl().toASCIIString().replaceFirst("#.*", "")
              + (oneBed ? "#device=" + URLEncoder.encode(Alerts.bedOf(alert), UTF_8) : ""));
    }
    return fields;
  }

  private String title() {
    String mark = first().getOffsetS() != null ? "Recording: " : "";
    String news = isEnding() ? "Ended: " : escalated ? "Not answered: " : "";
    String where =
        isOfAllBeds()
            ? ""
            : ": "
                + (alerts.size() == 1
                    ? place(first())
                    : Words.count(alerts.size(), isOfReceivers() ? "sensor" : "bed"));
    return mark + news + what() + where;
  }

  private String text() {
    List<String> lines = new ArrayList<>();
    if (!isOfAllBeds()) {
      alerts.stream().limit(MOST_NAMED).map(this::placeInFull).forEach(lines::add);
    }
    if (alerts.size() > MOST_NAMED) {
      lines.add("and " + (alerts.size() - MOST_NAMED) + " more");
    }
    lines.add(
        isEnding()
            ? "%s. Ended at %s: %s.".formatted(what(), time(), Words.ending(first().getReason()))
            : "%s at %s%s. %s".formatted(what(), time(), rate(), advice()));
    return String.join("\n", lines);
  }

  private String what() {
    return Words.alert(first().getType().name(), first().getCause());
  }

  private String rate() {
    boolean ofRate =
        first().getType() == AlertType.RATE_HIGH || first().getType() == AlertType.RATE_LOW;
    return ofRate && first().getRateBpm() != null
        ? ", " + Math.round(first().getRateBpm()) + " a minute"
        : "";
  }

  private String advice() {
    if (Alerts.isDrill(first())) {
      return "Nobody is in danger. Acknowledge it as you would a real alert.";
    } else if (first().getOffsetS() != null) {
      return "This comes from a recording, and not from a bed.";
    } else if (isOfAllBeds()) {
      return "No alert can be raised. Look in on the residents, and call whoever runs wisense.";
    }
    return switch (first().getPriority()) {
      case HIGH -> "Go to the bed now.";
      case MEDIUM -> "Please go and look.";
      case LOW -> "Check the sensor.";
    };
  }

  /** On ntfy's scale, where 4 and 5 ring long, and 2 is silent. */
  private int urgency() {
    return isEnding() || first().getOffsetS() != null
        ? 2
        : isOfAllBeds() ? 5 : 5 - Alerts.rank(first().getPriority());
  }

  /** A message that was held up says its day. */
  private String time() {
    ZonedDateTime time = first().getTime().atZone(beds.timeZone().orElse(settings.zone()));
    boolean recent = Duration.between(first().getTime(), Instant.now()).abs().toHours() < 1;
    return (recent ? "" : DAY.format(time)) + CLOCK.format(time);
  }

  private String place(Alert alert) {
    return Stream.of(
            ward(alert),
            room(alert).map(room -> room.matches("\\d.*") ? "room " + room : room),
            Optional.of(name(Alerts.bedOf(alert))))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(", "));
  }

  private String placeInFull(Alert alert) {
    boolean ofReceiver = !Alerts.isDrill(alert) && !alert.getDevice().equals(Alerts.bedOf(alert));
    return place(alert)
        + (ofReceiver ? ", sensor " + name(alert.getDevice()) : "")
        + occupant(alert).map(label -> " (" + label + ")").orElse("");
  }

  private Optional<String> ward(Alert alert) {
    return beds.ward(Alerts.bedOf(alert)).map(this::name);
  }

  private Optional<String> room(Alert alert) {
    return beds.bed(Alerts.bedOf(alert)).map(Bed::getRoom).map(this::name);
  }

  private Optional<String> occupant(Alert alert) {
    return beds.stayAt(Alerts.bedOf(alert), alert.getTime())
        .filter(stay -> settings.withOccupant() && alert.getOffsetS() == null)
        .map(Stay::getLabel)
        .map(this::name);
  }

  private String name(String given) {
    return asText.apply(UserText.printable(given));
  }

  private Alert first() {
    return alerts.get(0);
  }

  private boolean isEnding() {
    return first().getStatus() == AlertStatus.CLEARED;
  }

  private boolean isOfReceivers() {
    return first().getType() == AlertType.DEVICE_OFFLINE;
  }

  private boolean isOfAllBeds() {
    return "MONITORING_DOWN".equals(first().getCause());
  }
}
