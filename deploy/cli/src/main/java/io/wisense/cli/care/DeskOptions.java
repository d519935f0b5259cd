package io.wisense.cli.care;

import io.wisense.Internal;
import io.wisense.alerts.Thresholds;
import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.options.TimeText;
import io.wisense.cli.process.UsageException;
import io.wisense.consumers.TopicReader;
import io.wisense.kafka.KafkaAwayException;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.UserText;
import io.wisense.staff.BedRegister;
import io.wisense.staff.StaffDesk;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that acts as a member of staff. */
@Internal
public final class DeskOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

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

  public KafkaConnection connection() {
    return kafka.connection();
  }

  /**
   * Logs a change of some beds' settings. A user who may only change settings still can, as in
   * earlier releases.
   */
  public void announce(Collection<String> devices, String change) throws IOException {
    try (var desk =
        new StaffDesk(connection(), BedRegister::new, DeskOptions::isUsable, action -> {})) {
      for (String device : new LinkedHashSet<>(devices)) {
        desk.limits().announce(user, device, change);
      }
    } catch (KafkaAwayException e) {
      throw e;
    } catch (IOException e) {
      note("Warning: this change is not in the log of staff actions. " + e.getMessage());
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  void run(Errand errand) throws IOException {
    var beds = new BedRegister();
    var routes = new ArrayList<>(beds.routes(connection().topics()));
    routes.add(beds.settingsRoute(connection().topics()).ifReadable());
    TopicReader.readAll(
        connection(),
        routes,
        warning ->
            note(
                warning
                    + (warning.contains("[" + connection().topics().settings() + "]")
                        ? " Until then, limits and mutes do NOT end or move with a stay: check them with 'wisense thresholds show'."
                        : "")));
    try (var desk = new StaffDesk(connection(), () -> beds, DeskOptions::isUsable, action -> {})) {
      errand.run(desk, user, beds);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  /**
   * A time without an offset is the facility's if a facility file says which that is, and else this
   * machine's.
   */
  @Nullable Instant instant(@Nullable TimeText time, BedRegister beds) {
    return time == null
        ? null
        : time.in(beds.timeZone().orElse(ZoneId.systemDefault()), this::note);
  }

  private void note(String line) {
    command.commandLine().getErr().println(UserText.printable(line));
  }

  /** Only the job knows its defaults, so a limit that is set alone counts as usable. */
  private static boolean isUsable(AlertSettings settings) {
    try {
      new Thresholds(40, 6, 1, 10, 1, List.of()).with(settings);
      return true;
    } catch (IllegalArgumentException senseless) {
      return false;
    }
  }
}
