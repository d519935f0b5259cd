/** Stores what the topics say in SQLite or PostgreSQL, judges the nights, and reads them back. */
@NullMarked
package io.wisense.history;

import org.jspecify.annotations.NullMarked;
