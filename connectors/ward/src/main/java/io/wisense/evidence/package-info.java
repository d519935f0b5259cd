/** What wisense saw around an alert, and how to say it in words. */
@NullMarked
package io.wisense.evidence;

import org.jspecify.annotations.NullMarked;
