/** The flags that several commands share, and the checks on their values. */
@NullMarked
package io.wisense.cli.options;

import org.jspecify.annotations.NullMarked;
