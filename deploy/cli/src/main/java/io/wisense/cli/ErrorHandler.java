package io.wisense.cli;

import io.wisense.cli.process.UsageException;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into one line on standard error and an exit status. */
final class ErrorHandler implements IParameterExceptionHandler, IExecutionExceptionHandler {
  private final BooleanSupplier verbose;

  ErrorHandler(BooleanSupplier verbose) {
    this.verbose = verbose;
  }

  @Override
  public int handleParseException(ParameterException error, String[] args) {
    CommandLine command = error.getCommandLine();
    if (args.length == 0) {
      command.usage(command.getErr());
      return ExitCode.USAGE;
    }
    // The parser quotes the arguments that it does not understand.
    report(command, withoutSecrets(String.valueOf(error.getMessage()), args));
    UnmatchedArgumentException.printSuggestions(error, command.getErr());
    return pointToHelp(command);
  }

  @Override
  public int handleExecutionException(Exception error, CommandLine command, ParseResult parsed) {
    if (verbose.getAsBoolean()) {
      error.printStackTrace(command.getErr());
    }
    report(command, describe(error));
    return error instanceof UsageException ? pointToHelp(command) : ExitCode.SOFTWARE;
  }

  private static String describe(Throwable error) {
    Throwable cause = error.getCause();
    boolean wrapper =
        error instanceof UncheckedIOException
            || error instanceof ExecutionException
            || error instanceof CompletionException;
    if (wrapper && cause != null) {
      return describe(cause);
    }
    String message = Objects.requireNonNullElse(error.getMessage(), error.toString());
    if (error instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    } else if (error instanceof AccessDeniedException) {
      return message + ": permission denied";
    } else if (error instanceof FileAlreadyExistsException) {
      return message + ": a file of that name is in the way";
    } else if (error instanceof IOException || error instanceof UsageException) {
      return message;
    } else if (error instanceof KafkaException) {
      return "Kafka: " + message + (cause == null ? "" : ": " + cause.getMessage());
    }
    return "unexpected " + error + ". Run again with --verbose to see where.";
  }

  private static String withoutSecrets(String message, String[] args) {
    String safe = message;
    for (int i = 0; i < args.length; i++) {
      boolean valueOfSecret = i > 0 && args[i - 1].matches("(?i)-[\\w.-]*(password|secret|token)");
      String hidden =
          args[i]
              .replaceAll("(?s)://.*@", "://***@")
              .replaceAll("(?is)(password|secret|token|jaas\\.config|\\.key)[=: ].*", "$1=***");
      safe =
          valueOfSecret
              ? safe.replace("'" + args[i] + "'", "'***'")
              : safe.replace(args[i], hidden);
    }
    return safe;
  }

  private static void report(CommandLine command, String message) {
    command.getErr().println(name(command) + ": " + UserText.printable(message));
  }

  private static int pointToHelp(CommandLine command) {
    command.getErr().println("See '" + name(command) + " --help'.");
    return ExitCode.USAGE;
  }

  private static String name(CommandLine command) {
    return command.getCommandSpec().qualifiedName();
  }
}
