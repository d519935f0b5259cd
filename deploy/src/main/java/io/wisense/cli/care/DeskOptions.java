package io.wisense.cli.care;

import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.process.UsageException;
import io.wisense.kafka.KafkaConnection;
import io.wisense.staff.BedRegister;
import io.wisense.staff.StaffDesk;
import java.io.IOException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options of every command that acts as a member of staff. */
final class DeskOptions {
  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "Who to log as having done it. Default: your login name.")
  private String user = System.getProperty("user.name");

  /** What a command does at the desk. */
  interface Errand {
    void run(StaffDesk desk, String user, BedRegister beds) throws IOException;
  }

  KafkaConnection connection() {
    return kafka.connection();
  }

  void run(CommandSpec command, Errand errand) throws IOException {
    BedRegister beds = BedRegister.read(connection(), command.commandLine().getErr()::println);
    try (var desk = new StaffDesk(connection(), action -> {})) {
      errand.run(desk, user, beds);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }
}
