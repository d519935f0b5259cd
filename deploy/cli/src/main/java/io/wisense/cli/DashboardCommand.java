package io.wisense.cli;

import io.wisense.cli.options.DashboardOptions;
import io.wisense.cli.options.DatabaseOptions;
import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.process.StopSignal;
import io.wisense.dashboard.Dashboard;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "dashboard", description = "Serve the ward page from a Kafka that already runs.")
final class DashboardCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private KafkaOptions kafka = new KafkaOptions();
  @Mixin private DashboardOptions options = new DashboardOptions();
  @Mixin private DatabaseOptions history = new DatabaseOptions();

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    try (Dashboard dashboard =
            Dashboard.start(
                kafka.connection(),
                options.settings(err::println),
                history.ifAny(),
                ZoneId.systemDefault(),
                err::println);
        var ignored = StopSignal.onStop(dashboard::close)) {
      err.println("Ward page: " + dashboard.address());
      dashboard.await();
    }
    return 0;
  }
}
