package io.wisense.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mistakes end a command before anything starts, with the right status and no stack trace. */
class UsageTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          analyse x.csv                              | 2 | analyze
          analyse --help                             | 2 | analyze
          export fir --help                          | 2 | fhir
          analyze                                    | 2 | FILE
          analyze x.csv --profile best               | 2 | default or paper
          analyze x.csv --format xml                 | 2 | --format
          analyze x.csv --set profile                | 2 | KEY=VALUE
          analyze x.csv --config missing.properties  | 2 | missing.properties
          analyze missing.csv                        | 1 | missing.csv
          run                                        | 2 | no source
          run missing.csv                            | 1 | missing.csv
          run x.csv --set chekpoint.interval=1s      | 2 | checkpoint.interval
          demo --seconds 0                           | 2 | --seconds
          demo --kafka-port 70000                    | 2 | 65535
          demo --set kafka.bootstrap.servers=kafka:1 | 2 | broker of its own
          export fhir http://[::1]/Observation       | 2 | base URL
          export fhir http://[::1] --interval 7      | 2 | divide an hour
          export fhir http://[::1] --min-coverage 0  | 2 | 1 to 100
          export fhir http://[::1] --token-file none | 1 | none
          export mqtt mqtt://[::1]/topic             | 2 | mqtt[s]://HOST
          export mqtt mqtt://[::1] --every 0         | 2 | every
          notify --escalate-after soon               | 2 | 90s
          watch --bootstrap-server kafka             | 2 | HOST:PORT
          watch -X securty.protocol=SSL              | 2 | securty.protocol
          """)
  void mistakeIsNamed(String arguments, int status, String hint) {
    assertThat(execute(arguments)).isEqualTo(status);

    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).contains(hint).doesNotContain("Exception", "\tat ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "watch --password hunter2",
        "watch ssl.key.password=hunter2",
        "watch -X ssl.key.password:hunter2",
        "export mqtt mqtt://ward:hunter2@localhost",
        "export fhir https://ward:hunter2@localhost",
        "demo mqtt://ward:hunter2@localhost/csi",
        "demo --set kafka.sasl.jaas.config=hunter2"
      })
  void misplacedSecretIsNotEchoed(String arguments) {
    assertThat(execute(arguments)).isEqualTo(2);

    assertThat(err.toString()).doesNotContain("hunter2");
  }

  @ParameterizedTest
  @CsvSource({
    "analyze missing.csv --alerts --profile paper, true",
    "run missing.csv --set profile=paper, true",
    "analyze missing.csv --profile paper, false",
    "run missing.csv, false"
  })
  void paperProfileIsWarnedOfWhereAlertsAreShown(String arguments, boolean warned) {
    execute(arguments);

    assertThat(err.toString().contains("never raises BREATHING_STOPPED")).isEqualTo(warned);
  }

  @Test
  void helpPutsEveryCommandIntoAGroup() {
    assertThat(execute("--help")).isZero();

    assertThat(out.toString())
        .containsPattern("For ward staff:\\s+acknowledge ")
        .containsPattern("Others:\\s+help .*\\s+Not a medical device");
  }

  private int execute(String arguments) {
    return Wisense.execute(new PrintWriter(out), new PrintWriter(err), arguments.split(" "));
  }
}
