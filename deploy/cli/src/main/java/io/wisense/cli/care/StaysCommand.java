package io.wisense.cli.care;

import io.wisense.Internal;
import io.wisense.cli.options.DatabaseOptions;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.KafkaOptions;
import io.wisense.history.HistoryReader;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.BedRegister;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists stays. */
@Internal
@Command(
    name = "stays",
    description =
        "Print who is and was in which bed: from Kafka or, with --db or --data, from the history.")
public final class StaysCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private KafkaOptions kafka = new KafkaOptions();
  @Mixin private DatabaseOptions database = new DatabaseOptions();
  @Mixin private FormatOption format = new FormatOption();

  @Parameters(paramLabel = "DEVICE", arity = "0..*", description = "Only these beds.")
  private Set<String> devices = new HashSet<>();

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    List<Stay> all =
        database.isGiven()
            ? new HistoryReader(database.database()).stays()
            : BedRegister.read(kafka.connection(), err::println).stays();
    List<Stay> stays =
        all.stream()
            .filter(stay -> devices.isEmpty() || devices.contains(stay.getDevice()))
            .toList();
    format.printers(spec.commandLine()).printRows(stays);
    if (stays.isEmpty()) {
      err.println("No stays.");
    }
    return 0;
  }
}
