package io.wisense.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;

/** Lists the commands in the help by who uses them. */
final class CommandGroups implements IHelpSectionRenderer {
  private record Group(String heading, String names) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group("To try it out", "demo simulate inspect analyze"),
          new Group(
              "For ward staff",
              "acknowledge admit move discharge stays assign thresholds report drill"),
          new Group(
              "For whoever installs and runs it",
              "run bridge dashboard notify history export watch learn retire backup erase"),
          new Group("To measure it", "incident evaluate bench"));

  @Override
  public String render(Help help) {
    Map<String, Help> left = new LinkedHashMap<>(help.subcommands());
    var text = new StringBuilder();
    for (Group group : GROUPS) {
      Map<String, Help> own = new LinkedHashMap<>();
      Stream.of(group.names().split(" "))
          .filter(left::containsKey)
          .forEach(name -> own.put(name, left.remove(name)));
      text.append(help.createHeading("%n%s:%n", group.heading())).append(help.commandList(own));
    }
    return text.append(help.createHeading("%nOthers:%n")).append(help.commandList(left)).toString();
  }
}
