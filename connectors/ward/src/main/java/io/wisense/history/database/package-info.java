/** Connections, transactions and migrations, alike for SQLite and PostgreSQL. */
@NullMarked
package io.wisense.history.database;

import org.jspecify.annotations.NullMarked;
