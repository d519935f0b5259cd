/** Gives every sender a device name of its own. */
@NullMarked
package io.wisense.bridge.naming;

import org.jspecify.annotations.NullMarked;
