/** The stages of each profile, their order, and a way to run them without a cluster. */
@NullMarked
package io.wisense.signal.chain;

import org.jspecify.annotations.NullMarked;
