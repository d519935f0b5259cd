/** The stages called one after another, for scoring many captures without a cluster. */
@NullMarked
package io.wisense.signal.chain;

import org.jspecify.annotations.NullMarked;
