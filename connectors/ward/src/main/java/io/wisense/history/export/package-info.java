/** The history as rows for other tools. */
@NullMarked
package io.wisense.history.export;

import org.jspecify.annotations.NullMarked;
