package io.wisense.cli.options;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecretReaderTest {
  @TempDir private Path folder;

  @Test
  void aSecretAsPowerShellWritesItIsRead() throws IOException {
    Path file = Files.write(folder.resolve("token"), "\uFEFFs3cret\r\n".getBytes(UTF_16LE));

    assertThat(SecretReader.read(file, "UNUSED")).isEqualTo("s3cret");
  }

  @Test
  void aRefusalDoesNotQuoteTheSecret() throws IOException {
    Path file = Files.writeString(folder.resolve("token"), "s3cret\0\0");

    assertThatThrownBy(() -> SecretReader.read(file, "UNUSED"))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageNotContaining("s3cret");
  }
}
