package io.wisense.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wisense.kafka.PropertiesFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @TempDir private Path folder;

  private Path saved(String text, String encoding) throws IOException {
    return Files.write(folder.resolve("file"), text.getBytes(encoding));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "x-UTF-16LE-BOM",
        "UTF-16LE",
        "UTF-16BE",
        "X-UTF-32LE-BOM",
        "UTF-32BE",
        "windows-1252"
      })
  void everyEncodingGivesTheSameText(String encoding) throws IOException {
    assertThat(TextFile.read(saved("a=Süd\r\n", encoding))).isEqualTo("a=Süd\r\n");
  }

  @Test
  void anotherAlphabetIsRefusedUnlessOnlyAsciiIsUsed() throws IOException {
    Path file = saved("secret=Палата", "windows-1251");

    assertThatThrownBy(() -> TextFile.read(file))
        .hasMessage(file + ": neither Unicode nor Western European text. Save it as UTF-8.");
    assertThat(TextFile.readAscii(file)).startsWith("secret=");
  }

  @Test
  void aLineAppendedInAnotherEncodingIsRefused() throws IOException {
    Path wide = saved("profile=paper\nb\0=\0", "UTF-8");
    assertThatThrownBy(() -> TextFile.read(wide)).hasMessageContaining("two encodings");

    Path mixed = saved("a=SÃ¼d\nb=Süd", "windows-1252");
    assertThatThrownBy(() -> TextFile.read(mixed)).hasMessageContaining("Save it as UTF-8");
  }

  @Test
  void propertiesLoseTheirQuotesButAPasswordDoesNot() throws IOException {
    Path file = saved("profile=\"paper\"\nssl.key.password='x'\nlist=\"a\",\"b\"", "UTF-16");

    assertThat(PropertiesFile.read(file))
        .isEqualTo(Map.of("profile", "paper", "ssl.key.password", "'x'", "list", "\"a\",\"b\""));
  }

  @Test
  void aWindowsPathIsNotGarbled() throws IOException {
    Path file = saved("ssl.truststore.location=C:\\trust\\ca.pem", "UTF-8");
    assertThatThrownBy(() -> PropertiesFile.read(file))
        .hasMessageContaining("would lose its backslashes");

    assertThat(PropertiesFile.read(saved("a=C:\\\\trust", "UTF-8")))
        .containsEntry("a", "C:\\trust");
  }
}
