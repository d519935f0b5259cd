package io.wisense.sources;

import io.wisense.text.TextFile;
import java.io.Serializable;
import java.nio.file.Path;

/**
 * How to log in to an MQTT broker, and how to trust it. Empty text means none.
 *
 * @param caFile PEM certificates to trust in place of Java's own
 */
public record MqttAccess(String username, String password, String caFile) implements Serializable {
  /** No login, and Java's own trust. */
  public static final MqttAccess ANONYMOUS = new MqttAccess("", "", "");

  /** Reads a password from the first line of a file, or throws an exception that names the file. */
  public static String passwordIn(Path file) {
    return TextFile.read(file).lines().findFirst().orElse("");
  }

  /** Leaves out the password. */
  @Override
  public String toString() {
    return "MqttAccess[" + username + "]";
  }
}
