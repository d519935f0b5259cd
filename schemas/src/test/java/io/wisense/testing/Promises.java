package io.wisense.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names that users' programs rely on: a list for each release and kind, such as its flags or
 * its metrics. With {@code -Dwisense.promises=record}, tests write the lists of the version being
 * built.
 */
public final class Promises {
  private static final Path FOLDER =
      Prerequisites.root().resolve("integration-tests/src/test/promises");

  private Promises() {}

  /** Fails if a release has promised a name of this kind that is no longer offered. */
  public static void assertKept(String kind, Collection<String> offered) throws IOException {
    recordIfAsked(kind, offered);
    assertThat(made(kind).stream().filter(name -> !offered.contains(name)))
        .as("released %s that are gone", kind)
        .isEmpty();
  }

  /** Writes the list of the version being built, if this run is to record them. */
  public static void recordIfAsked(String kind, Collection<String> offered) throws IOException {
    if ("record".equals(System.getProperty("wisense.promises"))) {
      Path version = Files.createDirectories(FOLDER.resolve(System.getProperty("wisense.version")));
      Files.write(version.resolve(kind + ".txt"), new TreeSet<>(offered));
    }
  }

  /** All that any release has promised of this kind; never empty. */
  public static Set<String> made(String kind) throws IOException {
    Set<String> names = new TreeSet<>();
    try (Stream<Path> versions = Files.list(FOLDER)) {
      for (Path list : versions.map(version -> version.resolve(kind + ".txt")).toList()) {
        names.addAll(Files.exists(list) ? Files.readAllLines(list) : List.of());
      }
    }
    assertThat(names).as("the promises of the kind %s", kind).isNotEmpty();
    return names;
  }

  /** The path of every field in some JSON values, such as {@code devices.reading.state}. */
  public static Set<String> jsonFields(String json) throws IOException {
    Set<String> fields = new TreeSet<>();
    for (JsonNode value :
        new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(json).readAll()) {
      addFields("", value, fields);
    }
    return fields;
  }

  /** Each metric on a page for Prometheus, alone and with each of its labels. */
  public static Set<String> metrics(Stream<String> page) {
    Set<String> names = new TreeSet<>();
    page.filter(line -> !line.startsWith("#"))
        .forEach(
            line -> {
              String name = line.split("[{ ]")[0];
              names.add(name);
              Pattern.compile("[{,](\\w+)=\"")
                  .matcher(line)
                  .results()
                  .forEach(label -> names.add(name + " " + label.group(1)));
            });
    return names;
  }

  private static void addFields(String path, JsonNode value, Set<String> fields) {
    if (value.isArray()) {
      value.forEach(item -> addFields(path, item, fields));
    }
    for (var field : value.properties()) {
      fields.add(path + field.getKey());
      addFields(path + field.getKey() + ".", field.getValue(), fields);
    }
  }
}
