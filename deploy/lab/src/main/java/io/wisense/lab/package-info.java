/** The commands that simulate and measure. */
@NullMarked
package io.wisense.lab;

import org.jspecify.annotations.NullMarked;
