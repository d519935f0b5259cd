package io.wisense.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.Pause;
import io.wisense.schemas.care.Stay;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;

/**
 * One stay's breathing rate over one interval, as an Observation of FHIR R4's resprate profile.
 *
 * @param minutes those of the interval that lie wholly within the stay, oldest first
 */
record RateObservation(Stay stay, Instant start, int intervalMin, List<MinuteSummary> minutes) {
  /** FHIR's system for identifiers that are URIs by themselves. */
  static final String IDENTIFIER_SYSTEM = "urn:ietf:rfc:3986";

  private static final String PROFILE = "http://hl7.org/fhir/StructureDefinition/resprate";
  private static final String CATEGORIES =
      "http://terminology.hl7.org/CodeSystem/observation-category";
  private static final int MINUTE_S = 60;

  /** The share of the whole interval that has a rate, rounded down. */
  int coveragePercent() {
    return 100 * rateS() / (intervalMin * MINUTE_S);
  }

  /**
   * The same for every attempt and every export. It includes the patient, or an Observation filed
   * under a mistyped id would keep the right one out. Servers hold these, so it must never change.
   */
  String identifier() {
    String identity =
        "wisense/%s/%s/%s/%s"
            .formatted(start.getEpochSecond(), intervalMin, stay.getPatientId(), stay.getId());
    return "urn:uuid:" + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8));
  }

  /** Only for an interval that has a rate. The occupant's label is left out. */
  String json() {
    ObjectNode root = JsonNodeFactory.instance.objectNode().put("resourceType", "Observation");
    root.putObject("meta").putArray("profile").add(PROFILE);
    root.putArray("identifier")
        .addObject()
        .put("system", IDENTIFIER_SYSTEM)
        .put("value", identifier());
    root.put("status", "final");
    code(root.putArray("category").addObject(), CATEGORIES, "vital-signs", "Vital Signs");
    code(root.putObject("code"), "http://loinc.org", "9279-1", "Respiratory rate");
    root.putObject("subject").put("reference", "Patient/" + stay.getPatientId());
    root.put("effectiveDateTime", middle().toString());
    root.putObject("valueQuantity")
        .put("value", medianBpm())
        .put("unit", "breaths/minute")
        .put("system", "http://unitsofmeasure.org")
        .put("code", "/min");
    root.putArray("note").addObject().put("text", note());
    root.putObject("method").put("text", "Contactless, from Wi-Fi. Not a medical device.");
    root.putObject("device").put("display", "wisense " + UserText.printable(stay.getDevice()));
    return root.toString();
  }

  private List<MinuteSummary> withRates() {
    return minutes.stream()
        .filter(minute -> minute.getMedianRateBpm() != null && minute.getRateS() > 0)
        .toList();
  }

  private int rateS() {
    return withRates().stream().mapToInt(minute -> Math.min(minute.getRateS(), MINUTE_S)).sum();
  }

  /** Each minute's median counts by its seconds with a rate. The result is always one of them. */
  private double medianBpm() {
    int rateS = rateS();
    int belowS = 0;
    for (MinuteSummary minute :
        withRates().stream()
            .sorted(Comparator.comparing(MinuteSummary::getMedianRateBpm))
            .toList()) {
      belowS += Math.min(minute.getRateS(), MINUTE_S);
      if (2 * belowS >= rateS) {
        return minute.getMedianRateBpm();
      }
    }
    throw new IllegalStateException("an interval without a rate has no Observation");
  }

  /** Of the minutes with a rate, so that it lies within the stay. */
  private Instant middle() {
    List<MinuteSummary> rated = withRates();
    Instant first = rated.get(0).getTime();
    Instant end = rated.get(rated.size() - 1).getTime().plusSeconds(MINUTE_S);
    return first.plus(Duration.between(first, end).dividedBy(2));
  }

  /**
   * A median can look well while the person stops breathing again and again, so it tells of that.
   */
  private String note() {
    List<Pause> pauses = minutes.stream().flatMap(minute -> minute.getPauses().stream()).toList();
    String note =
        "Median of the %s min from %s, of which %s%% had a rate."
            .formatted(intervalMin, start, coveragePercent());
    if (pauses.isEmpty()) {
      return note;
    }
    return note
        + " Pauses of 10 s or more: %s, the longest %s s."
            .formatted(
                pauses.stream().map(Pause::getTime).distinct().count(),
                Math.round(pauses.stream().mapToDouble(Pause::getLengthS).max().orElseThrow()));
  }

  private static void code(ObjectNode concept, String system, String code, String display) {
    concept
        .putArray("coding")
        .addObject()
        .put("system", system)
        .put("code", code)
        .put("display", display);
    concept.put("text", display);
  }
}
