package io.wisense.cli.care;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.cli.options.DatabaseOptions;
import io.wisense.cli.options.HistoryOptions;
import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.process.StopSignal;
import io.wisense.cli.process.UsageException;
import io.wisense.history.HistoryService;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the history beside a Kafka that already runs. */
@Internal
@Command(
    name = "history",
    description = {
      "Store minutes, alerts, stays and staff actions, and compare each night with its baseline.",
      "The database keeps its settings, so a flag that is left out changes nothing."
    })
public final class HistoryCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private KafkaOptions kafka = new KafkaOptions();
  @Mixin private DatabaseOptions database = new DatabaseOptions();
  @Mixin private HistoryOptions settings = new HistoryOptions();

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "Kafka consumer group; give each database its own. Default: PREFIX-history.")
  private @Nullable String group;

  @Override
  public Integer call() throws IOException, InterruptedException {
    KafkaConnection connection = kafka.connection();
    HistoryDatabase history = database.database();
    Consumer<String> log =
        line ->
            spec.commandLine()
                .getErr()
                .println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line);
    history.mend(line -> log.accept(UserText.printable(line)));
    var service = new HistoryService(connection, history, log);
    try (var ignored = StopSignal.onStop(service::stop)) {
      service.run(
          requireNonNullElse(group, connection.topics().prefix() + "-history"),
          settings.changes(),
          all -> log.accept(UserText.printable("Storing in " + history + ", with " + all)));
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
    return 0;
  }
}
