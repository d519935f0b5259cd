package io.wisense.job.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wisense.signal.Profile;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobOptionsTest {
  @TempDir private Path folder;

  @Test
  void argumentsOverrideTheFileWhereverTheyStand() throws IOException {
    String file = file("profile = paper \r\ncheckpoint.interval=2min\r\nkafka.linger.ms=7\r\n");

    JobOptions options =
        JobArguments.parse(
            "--set", "checkpoint.interval=3s", "--config", file, "--topic.prefix=east");

    assertThat(options.get(Options.PROFILE)).isEqualTo(Profile.PAPER);
    assertThat(options.get(Options.CHECKPOINT_INTERVAL)).isEqualTo(Duration.ofSeconds(3));
    assertThat(options.kafka().topics().csi()).isEqualTo("east.csi");
    assertThat(options.kafka().clientProperties()).isEqualTo(Map.of("linger.ms", "7"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --profil paper                                      | unknown option profil
          --profile best                                      | give default or paper
          --checkpoint.interval 10                            | with its unit
          --parallelism 721                                   | from 0 to 720
          --device.offline-after 1s                           | from 3s
          --device.forget-after 5s                            | must be longer
          --alert.rate-low-bpm 24                             | alert.rate-high-bpm
          --topic.prefix a/b                                  | topic.prefix
          --kafka.bootstrap.servers kafka                     | HOST:PORT
          --kafka.securty.protocol SSL                        | securty.protocol
          --kafka.security.protocol TLS                       | security.protocol
          --kafka.acks 1                                      | kafka.acks
          --kafka.enable.auto.commit true                     | enable.auto.commit
          --delivery exactly-once --checkpoint.interval 15min | transaction.timeout.ms
          --config missing.properties                         | no such file
          --profile                                           | argument 1
          """)
  void mistakeIsRefusedByName(String arguments, String hint) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> JobArguments.parse(arguments.split(" ")))
        .withMessageContaining(hint);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kafka.sasl.jaas.config=Module required password hunter2;",
        "kafka.sasl.jaas.config=Module required\npassword=\"hunter2\";",
        "kafka.ssl.keystore.pasword=hunter2",
        "kafka.ssl.keystore.password=\nhunter2",
        "kafka.bootstrap.servers=user:hunter2@host:9092"
      })
  void errorInAFileDoesNotQuoteItsSecret(String text) throws IOException {
    String file = file(text);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> JobArguments.parse("--config", file))
        .withMessageNotContaining("hunter2");
  }

  @Test
  void secretIsRefusedAsAProgramArgument() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> JobArguments.parse("--kafka.ssl.key.password", "hunter2"))
        .withMessageContaining("--config")
        .withMessageNotContaining("hunter2");
  }

  @Test
  void registrysAddressWithALoginIsASecretToo() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> JobArguments.parse("--schema-registry.url=https://ward:hunter2@registry"))
        .withMessageContaining("--config")
        .withMessageNotContaining("hunter2");
  }

  @Test
  void optionsPageListsEveryOptionAndNoOther() throws IOException {
    var rows =
        Files.readAllLines(Prerequisites.root().resolve("docs/options.md")).stream()
            .dropWhile(line -> !line.startsWith("| Key | Default |"))
            .takeWhile(line -> line.startsWith("|"))
            .skip(2);

    assertThat(rows)
        .containsExactlyElementsOf(
            Options.ALL.stream()
                .map(
                    o ->
                        "| `%s` | `%s` | %s |"
                            .formatted(o.key(), o.defaultText(), o.description())
                            .replace(" `` ", " "))
                .toList());
  }

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("job.properties"), text).toString();
  }
}
