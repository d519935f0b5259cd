package io.wisense.stack;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads a command's {@code jsonl} output. */
final class Printed {
  private Printed() {}

  /** The whole lines so far, without the time, which for a file depends on when it was read. */
  static List<JsonNode> untimed(Program program) throws IOException {
    String out = program.out();
    List<JsonNode> records = new ArrayList<>();
    for (String line : out.substring(0, out.lastIndexOf('\n') + 1).lines().toList()) {
      records.add(((ObjectNode) new ObjectMapper().readTree(line)).without("time"));
    }
    return records;
  }
}
