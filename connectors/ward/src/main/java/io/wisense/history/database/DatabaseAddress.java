package io.wisense.history.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** Where the history is: an SQLite file or a PostgreSQL database. No message shows its password. */
@Internal
public final class DatabaseAddress {
  private static final Pattern POSTGRESQL =
      Pattern.compile(
          "(?i)(?:jdbc:)?postgres(?:ql)?://(?:([^:/]*?)(?::(.*))?@(?=[^@?]*(?:\\?|$)))?([^@/?]+/[^@?]+)(\\?.*)?");
  private static final String EXPECTED =
      "the database must be a file's name, or postgresql://USER@HOST:PORT/NAME";

  private final String jdbcUrl;
  private final Properties properties = new Properties();
  private final String name;
  private final @Nullable Path file;

  private DatabaseAddress(String jdbcUrl, String name, @Nullable Path file) {
    this.jdbcUrl = jdbcUrl;
    this.name = name;
    this.file = file;
  }

  public static DatabaseAddress ofFile(Path file) {
    var address =
        new DatabaseAddress("jdbc:sqlite:" + file.toAbsolutePath().toUri(), file.toString(), file);
    // What is deleted is overwritten, so that erased data is not left in the file.
    address.properties.putAll(
        Map.of("busy_timeout", "60000", "secure_delete", "true", "synchronous", "FULL"));
    return address;
  }

  /** Reads what a user wrote, or throws an {@link IllegalArgumentException}. */
  public static DatabaseAddress parse(String text, @Nullable String password) {
    Matcher url = POSTGRESQL.matcher(text);
    if (!url.matches()) {
      String path = text.replaceFirst("(?i)^(jdbc:)?sqlite:(//(?=/))?(file:(//)?)?", "");
      if (path.isEmpty() || path.matches("(?is)jdbc:.*|postgres(ql)?:.*|.*://.*|:memory:")) {
        throw new IllegalArgumentException(EXPECTED);
      }
      return ofFile(Path.of(path));
    }
    var address =
        new DatabaseAddress(
            "jdbc:postgresql://" + url.group(3) + requireNonNullElse(url.group(4), ""),
            "PostgreSQL at " + url.group(3),
            null);
    address.properties.putAll(
        Map.of(
            "ApplicationName", "wisense", "socketTimeout", "120", "logServerErrorDetail", "false"));
    // A ward's night has 270,000 rows, which come faster a part at a time.
    address.properties.put("defaultRowFetchSize", "5000");
    Optional.ofNullable(url.group(1))
        .ifPresent(user -> address.properties.put("user", unescaped(user)));
    Optional.ofNullable(url.group(2))
        .map(DatabaseAddress::unescaped)
        .or(() -> Optional.ofNullable(password))
        .ifPresent(secret -> address.properties.put("password", secret));
    return address;
  }

  /** Null for PostgreSQL. */
  @Nullable Path file() {
    return file;
  }

  DataSource dataSource() throws SQLException {
    if (file != null) {
      var sqlite = new SQLiteDataSource(new SQLiteConfig(properties));
      sqlite.setUrl(jdbcUrl);
      return sqlite;
    }
    var postgresql = new PGSimpleDataSource();
    for (String key : properties.stringPropertyNames()) {
      postgresql.setProperty(key, properties.getProperty(key));
    }
    try {
      postgresql.setUrl(jdbcUrl);
    } catch (IllegalArgumentException quotesTheUrl) {
      throw new SQLException(EXPECTED);
    }
    return postgresql;
  }

  @Override
  public String toString() {
    return name;
  }

  private static String unescaped(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException quotesThePassword) {
      throw new IllegalArgumentException("write a % in the database's URL as %25");
    }
  }
}
