package io.wisense.stack;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GuaranteesPageTest {
  @Test
  void everyTestThatThePageNamesExists() throws IOException {
    Path root = Prerequisites.root();
    Map<String, Path> tests = new HashMap<>();
    for (String module :
        List.of(
            "schemas",
            "job/signal",
            "job/flink",
            "connectors/ingest",
            "connectors/ward",
            "deploy",
            "integration-tests")) {
      try (Stream<Path> files = Files.walk(root.resolve(module).resolve("src/test/java"))) {
        files.forEach(file -> tests.put(file.getFileName().toString(), file));
      }
    }
    String page = Files.readString(root.resolve("docs/guarantees.md"));

    assertThat(Pattern.compile("`(\\w+Test|\\w+Contract)\\.(\\w+)`").matcher(page).results())
        .isNotEmpty()
        .allSatisfy(
            named ->
                assertThat(tests.get(named.group(1) + ".java"))
                    .content()
                    .contains("void " + named.group(2) + "("));
  }
}
