package io.wisense.yaml;

import io.wisense.Internal;
import io.wisense.text.TextFile;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * A value in a YAML file that knows its line. Scalars stay text, so that a name such as {@code 007}
 * or a MAC address is never taken for a number.
 */
@Internal
public record YamlSetting(Path file, Node node) {
  public static YamlSetting read(Path file) {
    try {
      var options = new LoaderOptions();
      // A facility shares one block of options among all of its sources.
      options.setMaxAliasesForCollections(Integer.MAX_VALUE);
      Node root = new Yaml(options).compose(new StringReader(TextFile.read(file)));
      if (root == null) {
        throw new IllegalArgumentException(
            file + ": the file is empty. It needs a list named 'sources'.");
      }
      return new YamlSetting(file, root);
    } catch (MarkedYAMLException e) {
      // The exception's own message quotes the line, which may hold a password.
      throw new IllegalArgumentException(
          "%s, line %d: not YAML: %s"
              .formatted(file, e.getProblemMark().getLine() + 1, e.getProblem()));
    } catch (YAMLException e) {
      throw new IllegalArgumentException(file + ": not YAML: " + e.getMessage(), e);
    }
  }

  public boolean isText() {
    return node instanceof ScalarNode;
  }

  public String text() {
    if (node instanceof ScalarNode scalar && !scalar.getValue().isEmpty()) {
      return scalar.getValue();
    }
    throw wrong("one value is needed here.");
  }

  /** The text, converted. The converter's {@link IllegalArgumentException} gains the line. */
  public <T> T as(Function<String, T> converter) {
    String text = text();
    return located(() -> converter.apply(text));
  }

  public <T> T located(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw wrong(String.valueOf(e.getMessage()));
    }
  }

  /** The items of a list. A single value is a list of one. */
  public List<YamlSetting> items() {
    return node instanceof SequenceNode list
        ? list.getValue().stream().map(item -> new YamlSetting(file, item)).toList()
        : List.of(this);
  }

  /** The entries of a map whose keys are among {@code known}, or are free if that is empty. */
  public Map<String, YamlSetting> entries(List<String> known) {
    if (!(node instanceof MappingNode mapping)) {
      throw wrong(
          "'key: value' entries are needed here"
              + (known.isEmpty() ? "." : ", with the keys " + known + "."));
    }
    Map<String, YamlSetting> entries = new LinkedHashMap<>();
    for (NodeTuple entry : mapping.getValue()) {
      var key = new YamlSetting(file, entry.getKeyNode());
      if (!known.isEmpty() && !known.contains(key.text())) {
        // Without the space after its colon, a key runs on into its value.
        throw key.wrong(
            "unknown key '%s'. The keys here are %s."
                .formatted(key.text().split("[:=]", 2)[0], known));
      }
      if (entries.put(key.text(), new YamlSetting(file, entry.getValueNode())) != null) {
        throw key.wrong("'" + key.text() + "' is given twice.");
      }
    }
    return entries;
  }

  public int line() {
    return node.getStartMark().getLine() + 1;
  }

  public IllegalArgumentException wrong(String problem) {
    return new IllegalArgumentException("%s, line %d: %s".formatted(file, line(), problem));
  }
}
