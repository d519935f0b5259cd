package io.wisense.facility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.wisense.notices.UnheardDevice;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.care.Bed;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import io.wisense.sources.SourcesFile;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FacilityFileTest {
  private static final Path DEPLOY = Prerequisites.root().resolve("deploy");

  @TempDir private Path folder;

  @Test
  void shippedExampleDescribesItsHome() {
    Facility home = FacilityFile.read(DEPLOY.resolve("facility.yaml"), SourceOptions.DEFAULTS);

    assertThat(home.timeZone()).isEqualTo("Europe/Lisbon");
    assertThat(home.beds())
        .extracting(
            Bed::getDevice, Bed::getWard, Bed::getRoom, bed -> String.join(" ", bed.getReceivers()))
        .containsExactlyInAnyOrder(
            tuple("bed-1", "Ground floor", null, "node-1"),
            tuple("bed-2", "Ground floor", "2", "bed-2-head bed-2-side bed-2-foot"),
            tuple("bed-3-window", "Ground floor", "3", "1a:00:00:00:00:31"),
            tuple("bed-3-door", "Ground floor", "3", "node-5"),
            tuple("bed-4", "First floor", null, "ttyUSB0"));
    assertThat(home.sources())
        .extracting(SourceSpec::label)
        .containsExactly("udp://127.0.0.1:5005", "serial:/dev/ttyUSB0");
  }

  @Test
  void schemaTakesTheExampleAndEveryKeyOfASourceButNoTypo() throws IOException {
    String text = Files.readString(DEPLOY.resolve("facility.schema.json"));
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(text, InputFormat.JSON);
    String example = Files.readString(DEPLOY.resolve("facility.yaml"));

    assertThat(schema.validate(example, InputFormat.YAML)).isEmpty();
    assertThat(schema.validate(example.replace("address:", "adress:"), InputFormat.YAML))
        .isNotEmpty();
    assertThat(
            new ObjectMapper()
                .readTree(text)
                .at("/definitions/source/anyOf/1/properties")
                .fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(SourcesFile.KEYS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0a:00:00:00:00:31",
        "0A-00-00-00-00-31",
        "node-a0000000031",
        "home/0a0000000031/csi"
      })
  void aMacIsFoundInANodeIdOrATopicInAnyNotation(String id) throws IOException {
    Facility home = read("beds: [{name: a, receivers: [{name: left, mac: 0a:00:00:00:00:31}]}]");

    assertThat(home.names().of(id)).isEqualTo("left");
    assertThat(home.names().of(id.replace("31", "32"))).isNull();
  }

  @Test
  void aFileOfSourcesSaysNothingOfItsDevices() throws IOException {
    Facility sources = read("sources: [bed-1=serial:/dev/ttyUSB0]");

    assertThat(new Assigner(sources, sources.sources()).assign(batchOf("bed-1")).getAssignment())
        .isNull();
  }

  @Test
  void aBoardInNoBedIsUnassignedAndNeverPassesForTheBedOfItsName() throws IOException {
    Facility home =
        read("sources: [a=serial:/dev/ttyUSB0]|beds: [{name: a, receivers: [{node: 7}]}]");

    CsiBatch old = new Assigner(home, home.sources()).assign(batchOf("a"));

    assertThat(old.getDevice()).isEqualTo("a@unassigned");
    assertThat(old.getAssignment().getUnassigned()).isTrue();
  }

  @Test
  void wardsThatDifferOnlyInLetterCaseAreOne() throws IOException {
    Facility home =
        read(
            "wards:|- {name: East, beds: [{name: a, receivers: x}]}|- {name: EAST, beds: [{name: b, receivers: y}]}");

    assertThat(home.beds()).extracting(Bed::getWard).containsExactly("East", "East");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      value = {
        "beds:|- {name: a, receivers: x}|- {name: a, receivers: y} => line 3: the bed 'a' is already given in line 2",
        "beds:|- {name: a, receivers: {node: 1}}|- {name: b, receivers: {node: 01, name: z}} => line 3: the board node-1 is already",
        "beds:|- {name: a, receivers: x}|- {name: b, receivers: x} => line 3: the receiver 'x' is already",
        "beds:|- {name: a, receivers: b}|- {name: b, receivers: y} => line 2: 'b' is the name of another bed",
        "beds:|- name: a => line 2: the bed needs a list named 'receivers'",
        "beds:|- {name: a, receivers: {node: 1, mac: 2}} => line 2: a receiver needs exactly one of",
        "beds:|- {name: a, receivers: {address: bed.example}} => line 2: 'bed.example' is no IP address",
        "beds:|- {name: a, receivers: {source: 'udp://127.0.0.1:1'}} => line 2: many boards can send there",
        "rooms:|- name: 1 => line 2: the room needs a list named 'beds'",
        "sources: [a.csv]|time-zone: Lisbon => line 2: 'Lisbon' is no time zone",
        "sources: [a.csv]|night-hours: 10pm => line 2: night-hours is '10pm'",
        "sources: [a.csv]|ward: East => line 2: unknown key 'ward'"
      })
  void aMistakeIsRefusedWithItsLineAndCause(String lines, String message) {
    assertThatThrownBy(() -> read(lines)).hasMessageContaining("home.yaml, " + message);
  }

  private Facility read(String lines) throws IOException {
    return FacilityFile.read(
        Files.writeString(folder.resolve("home.yaml"), lines.replace('|', '\n')),
        SourceOptions.DEFAULTS);
  }

  private static CsiBatch batchOf(String device) {
    return UnheardDevice.batch(device, Instant.EPOCH, Instant.EPOCH);
  }
}
