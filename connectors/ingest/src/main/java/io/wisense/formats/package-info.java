/** A packet as a firmware reports it. The parsers are in the packages below. */
@NullMarked
package io.wisense.formats;

import org.jspecify.annotations.NullMarked;
