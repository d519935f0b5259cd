package io.wisense.testing;

import java.net.URI;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.UUID;

/** An empty database on a real PostgreSQL, which closing drops. */
public final class ScratchPostgresql implements AutoCloseable {
  private final URI server = Prerequisites.postgresql();
  private final String name = "wisense_" + UUID.randomUUID().toString().replace("-", "");

  public ScratchPostgresql() throws SQLException {
    administer("CREATE DATABASE " + name);
  }

  /** As a user would give it, with the password. */
  public String url() {
    return server.resolve("/" + name).toString();
  }

  /** Cuts its connections, and refuses new ones. */
  public void takeAway() throws SQLException {
    administer("ALTER DATABASE " + name + " ALLOW_CONNECTIONS false");
    administer(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '" + name + "'");
  }

  public void bringBack() throws SQLException {
    administer("ALTER DATABASE " + name + " ALLOW_CONNECTIONS true");
  }

  @Override
  public void close() throws SQLException {
    administer("DROP DATABASE " + name + " WITH (FORCE)");
  }

  private void administer(String command) throws SQLException {
    String[] login = server.getUserInfo().split(":", 2);
    String url = "jdbc:" + server.toString().replaceFirst("//.*@", "//");
    try (var connection =
            DriverManager.getConnection(url, login[0], login.length > 1 ? login[1] : "");
        var statement = connection.createStatement()) {
      statement.execute(command);
    }
  }
}
