/** The commands about nights, stays and staff. */
@NullMarked
package io.wisense.cli.care;

import org.jspecify.annotations.NullMarked;
