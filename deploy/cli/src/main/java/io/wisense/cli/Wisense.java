package io.wisense.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import io.wisense.cli.care.AcknowledgeCommand;
import io.wisense.cli.care.AdmitCommand;
import io.wisense.cli.care.AssignCommand;
import io.wisense.cli.care.DischargeCommand;
import io.wisense.cli.care.DrillCommand;
import io.wisense.cli.care.EraseCommand;
import io.wisense.cli.care.HistoryCommand;
import io.wisense.cli.care.IncidentCommand;
import io.wisense.cli.care.MoveCommand;
import io.wisense.cli.care.ReportCommand;
import io.wisense.cli.care.StaysCommand;
import io.wisense.cli.export.ExportCommand;
import io.wisense.cli.process.StandardOutput;
import io.wisense.cli.process.StopSignal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Objects;
import java.util.ServiceLoader;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code wisense} command. Data goes to standard output, all else to standard error. */
@Command(
    name = "wisense",
    description = "Contactless breathing monitoring from Wi-Fi channel state.",
    footer = "%nNot a medical device. Exit status: 0 done, 1 failed, 2 wrong usage.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Wisense.Version.class,
    usageHelpWidth = 100,
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      AnalyzeCommand.class,
      WatchCommand.class,
      DashboardCommand.class,
      NotifyCommand.class,
      ExportCommand.class,
      HistoryCommand.class,
      ReportCommand.class,
      IncidentCommand.class,
      AdmitCommand.class,
      MoveCommand.class,
      DischargeCommand.class,
      StaysCommand.class,
      AssignCommand.class,
      AcknowledgeCommand.class,
      DrillCommand.class,
      EraseCommand.class,
      ThresholdsCommand.class,
      LearnCommand.class,
      RetireCommand.class,
      BackupCommand.class,
      InspectCommand.class,
      BridgeCommand.class,
      HelpCommand.class,
    })
public final class Wisense {
  private boolean verbose;

  private Wisense() {}

  /** Runs one command and ends the process with its status. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    var stdout = new StandardOutput();
    // Whatever a library prints must not end up among the data.
    System.setOut(System.err);
    StopSignal.install();
    int status =
        execute(
            new PrintWriter(stdout, true, UTF_8), new PrintWriter(System.err, true, UTF_8), args);
    System.exit(stdout.hasFailed() ? 1 : status);
  }

  /** Runs one command in this process and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    var root = new Wisense();
    var errors = new ErrorHandler(() -> root.verbose);
    try {
      return commandLine(root)
          .setExecutionStrategy(Wisense::runUnlessMistyped)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler(errors)
          .setExecutionExceptionHandler(errors)
          .execute(args);
    } catch (OutOfMemoryError e) {
      err.println("wisense: out of memory. Allow more with JAVA_OPTS=-Xmx2g.");
      return 1;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** All commands with their flags. */
  @Internal
  public static CommandLine commandLine() {
    return commandLine(new Wisense());
  }

  private static CommandLine commandLine(Wisense root) {
    var line = new CommandLine(root);
    ServiceLoader.load(ExtraCommands.class)
        .forEach(extra -> extra.commands().forEach(line::addSubcommand));
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, help -> "");
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, new CommandGroups());
    return line;
  }

  /**
   * With --help, picocli overlooks what it does not know, and would answer a mistyped command with
   * the general help.
   */
  private static int runUnlessMistyped(ParseResult parsed) {
    for (ParseResult level = parsed; level != null; level = level.subcommand()) {
      if (!level.unmatched().isEmpty()
          && level.commandSpec().subcommands().keySet().stream()
              .anyMatch(name -> !name.equals("help"))) {
        throw new UnmatchedArgumentException(level.commandSpec().commandLine(), level.unmatched());
      }
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show the logs of Kafka and Flink, and stack traces.")
  void setVerbose(boolean verbose) {
    this.verbose = verbose;
    if (verbose) {
      Configurator.setAllLevels("", Level.INFO);
    }
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Wisense.class.getPackage().getImplementationVersion();
      return new String[] {"wisense " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
