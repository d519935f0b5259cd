package io.wisense.dashboard.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StaffFileTest {
  private static final String DAY = "0123456789abcdef";
  private static final String NIGHT = "fedcba9876543210==";

  private final List<String> warnings = new ArrayList<>();
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void fileFromAnyEditorNamesItsStaff(String charset) throws IOException {
    String text =
        (char) 0xfeff + "# Who may act\r\n\r\n Süd, by day =\t" + DAY + " \r\nnight=" + NIGHT;
    Path file = Files.write(folder.resolve("staff"), text.getBytes(charset));
    assertThat(new StaffFile(file, warnings::add).get())
        .isEqualTo(Map.of(DAY, "Süd, by day", NIGHT, "night"));
  }

  @Test
  void lineThatIsTakenOutOrABrokenFileLocksOutAtOnce() throws IOException {
    var staff = new StaffFile(write("day = " + DAY + "\nnight = " + NIGHT), warnings::add);
    write("day = " + DAY);
    assertThat(staff.get()).containsOnlyKeys(DAY);
    write("day " + DAY);
    assertThat(staff.get()).isEmpty();
    assertThat(warnings).singleElement().asString().contains("line 1").doesNotContain(DAY);
  }

  @ParameterizedTest
  @CsvSource({
    "'', names nobody",
    "a = short, line 1: the token must be",
    "a = " + DAY + "|b = " + DAY + ", line 2: an earlier line"
  })
  void unsafeFileIsRefused(String lines, String cause) throws IOException {
    Path file = write(lines.replace('|', '\n'));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new StaffFile(file, warnings::add))
        .withMessageContaining(cause);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("staff"), text);
  }
}
