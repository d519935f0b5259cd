/** Prints results, alerts and reports as a table, JSON lines or CSV. */
@NullMarked
package io.wisense.printing;

import org.jspecify.annotations.NullMarked;
