package io.wisense.history.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseAddressTest {
  @ParameterizedTest
  @CsvSource({
    "history.db, history.db",
    "sqlite:history.db, history.db",
    "jdbc:sqlite:/data/history.db, /data/history.db",
    "sqlite:///data/history.db, /data/history.db",
    "postgres://ann:s3cret@db:5433/ward, PostgreSQL at db:5433/ward",
    "postgresql://ann:s3cret@x/y@db/ward?sslmode=require, PostgreSQL at db/ward",
    "jdbc:postgresql://db/ward?user=ann&password=s3cret, PostgreSQL at db/ward"
  })
  void usualFormsAreReadAndShownWithoutTheirPassword(String text, String shown) {
    assertThat(DatabaseAddress.parse(text, null)).hasToString(shown);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ":memory:",
        "mysql://ann:s3cret@db/ward",
        "postgresql://ann:s3cret@db",
        "postgresql://ann:s3cret%@db/ward"
      })
  void anyOtherIsRefusedWithoutBeingQuoted(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DatabaseAddress.parse(text, null))
        .withMessageNotContaining("s3cret");
  }
}
