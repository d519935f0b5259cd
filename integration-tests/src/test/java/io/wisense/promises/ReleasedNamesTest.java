package io.wisense.promises;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import io.wisense.Internal;
import io.wisense.cli.Wisense;
import io.wisense.job.options.Options;
import io.wisense.printing.Printers;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Rejected;
import io.wisense.testing.Promises;
import io.wisense.testing.Records;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.AvroGenerated;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/**
 * What a release has named stays. Names that only a running part shows are held by its own test:
 * metrics, the ward page's routes, and the figures of {@code bench} and {@code evaluate}.
 */
class ReleasedNamesTest {
  @Test
  void publicTypesKeepTheirSignatures() throws IOException {
    Promises.recordIfAsked("java", publicTypes().flatMap(JavaApi::declared).toList());
    Set<String> offered = publicTypes().flatMap(JavaApi::offered).collect(Collectors.toSet());

    assertThat(Promises.made("java").stream().filter(line -> !offered.contains(line))).isEmpty();
  }

  @Test
  void aNewPublicTypeIsARecordOfTheTopicsOrMarkedInternal() throws IOException {
    Set<String> released =
        Promises.made("java").stream().map(line -> line.split(" ")[0]).collect(Collectors.toSet());

    assertThat(publicTypes().filter(type -> !released.contains(JavaApi.name(type))))
        .allMatch(type -> type.getNestHost().isAnnotationPresent(AvroGenerated.class));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "alerts.AlertState",
        "alerts.Activity",
        "alerts.Episode",
        "alerts.Streak",
        "job.state.StageSerializer$Snapshot"
      })
  void classesThatSavepointsNameKeepTheirNames(String name) {
    assertThat(ProductClasses.ALL.contain("io.wisense." + name)).isTrue();
  }

  @Test
  void commandsKeepTheirFlags() throws IOException {
    Promises.assertKept("commands", flags(Wisense.commandLine()).toList());
  }

  @Test
  void jobKeepsItsOptionKeys() throws IOException {
    Promises.assertKept("options", Options.ALL.stream().map(option -> option.key()).toList());
  }

  @Test
  void recordsKeepTheirPrintedFields() throws IOException {
    var alert = Records.alert("a", Records.NIGHT, AlertType.RATE_LOW, AlertStatus.RAISED);
    alert.setOffsetS(1.0);
    var result = Records.breathing("a", Records.NIGHT, 14);
    result.setOffsetS(1.0);
    var rejected = new Rejected("a", Records.NIGHT, "", "", "", ByteBuffer.allocate(0));
    var settings = AlertSettings.newBuilder().setDevice("a").setValidFrom(Records.NIGHT).build();
    List<String> fields = new ArrayList<>();

    for (SpecificRecord record : List.of(result, alert, rejected, settings)) {
      var out = new StringWriter();
      new Printers(io.wisense.printing.Format.JSONL, new PrintWriter(out), new PrintWriter(out))
          .printRows(List.of(record));
      Promises.jsonFields(out.toString())
          .forEach(field -> fields.add(record.getSchema().getName() + " " + field));
    }

    Promises.assertKept("printed-fields", fields);
  }

  private static Stream<Class<?>> publicTypes() {
    return ProductClasses.ALL.stream()
        .<Class<?>>map(JavaClass::reflect)
        .filter(type -> JavaApi.isPublic(type) && type != Internal.class)
        .filter(type -> !type.getNestHost().isAnnotationPresent(Internal.class));
  }

  private static Stream<String> flags(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    Stream<String> own =
        command.getCommandSpec().options().stream()
            .flatMap(
                option ->
                    Stream.of(option.names())
                        .map(
                            flag ->
                                name + " " + flag + (option.arity().min() > 0 ? " VALUE" : "")));
    return Stream.of(
            Stream.of(name),
            own,
            command.getSubcommands().values().stream().flatMap(ReleasedNamesTest::flags))
        .flatMap(Function.identity());
  }
}
