package io.wisense.fhir;

import static io.wisense.fhir.Minutes.at;
import static io.wisense.fhir.Minutes.minute;
import static io.wisense.fhir.Minutes.observation;
import static io.wisense.fhir.Minutes.stay;
import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.support.DefaultProfileValidationSupport;
import ca.uhn.fhir.validation.FhirValidator;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import ca.uhn.fhir.validation.SingleValidationMessage;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.Pause;
import java.io.IOException;
import java.util.List;
import org.hl7.fhir.common.hapi.validation.support.CommonCodeSystemsTerminologyService;
import org.hl7.fhir.common.hapi.validation.support.InMemoryTerminologyServerValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.ValidationSupportChain;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;
import org.junit.jupiter.api.Test;

class RateObservationTest {
  @Test
  void hapiAcceptsItAsARespiratoryRateAndRefusesAnotherUnit() {
    FhirContext r4 = FhirContext.forR4();
    var definitions =
        new ValidationSupportChain(
            new DefaultProfileValidationSupport(r4),
            new InMemoryTerminologyServerValidationSupport(r4),
            new CommonCodeSystemsTerminologyService(r4));
    FhirValidator validator =
        r4.newValidator().registerValidatorModule(new FhirInstanceValidator(definitions));
    String json = observation(minute("bed \"1\"\u0007", 0, 60, 14.2)).json();

    assertThat(errors(validator, json)).isEmpty();
    // A valid unit for an Observation and for a vital sign, so only this profile can object.
    assertThat(errors(validator, json.replace("\"/min\"", "\"kg\"")))
        .anyMatch(error -> error.contains("resprate") && error.contains("/min"));
  }

  @Test
  void minutesCountByTheirSecondsWithARateAndPausesAreToldOf() throws IOException {
    MinuteSummary pausing = minute("bed", 1, 10, 30);
    pausing.setPauses(List.of(new Pause(at(1), 12.0), new Pause(at(1).plusSeconds(45), 15.0)));
    MinuteSummary paused = minute("bed", 2, 10, 29);
    paused.setPauses(List.of(new Pause(at(1).plusSeconds(45), 41.0)));

    String text =
        observation(minute("bed", 0, 60, 14.2), pausing, paused, minute("bed", 3, 0, 0)).json();

    JsonNode json = new ObjectMapper().readTree(text);
    assertThat(json.at("/valueQuantity/value").asDouble()).isEqualTo(14.2);
    assertThat(json.at("/effectiveDateTime").asText()).isEqualTo("2026-12-21T03:01:30Z");
    assertThat(json.at("/subject/reference").asText()).isEqualTo("Patient/p-1");
    assertThat(json.at("/note/0/text").asText())
        .contains("26% had a rate", "Pauses of 10 s or more: 2, the longest 41 s");
    assertThat(text).doesNotContain("Resident");
  }

  @Test
  void identifierIsFixedByStayPatientAndInterval() {
    // From Python: uuid.UUID(bytes=md5(b"wisense/1797822000/5/p-1/stay-bed").digest(), version=3)
    String expected = "urn:uuid:37d8ed1e-9e7b-387f-8418-72ed6db4b90c";

    assertThat(observation(minute("bed", 0, 60, 14)).identifier()).isEqualTo(expected);
    assertThat(observation(minute("bed", 3, 20, 19)).identifier()).isEqualTo(expected);
    assertThat(new RateObservation(stay("bed", "p-2"), at(0), 5, List.of()).identifier())
        .isNotEqualTo(expected);
  }

  private static List<String> errors(FhirValidator validator, String json) {
    return validator.validateWithResult(json).getMessages().stream()
        .filter(message -> message.getSeverity().compareTo(ResultSeverityEnum.ERROR) >= 0)
        .map(SingleValidationMessage::getMessage)
        .toList();
  }
}
