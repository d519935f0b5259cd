package io.wisense.cli;

/** The command was asked for something that makes no sense. Ends it with status 2. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(String message) {
    super(message);
  }

  /** For a library's refusal of a value that the user gave. */
  UsageException(IllegalArgumentException refusal) {
    super(refusal.getMessage(), refusal);
  }
}
