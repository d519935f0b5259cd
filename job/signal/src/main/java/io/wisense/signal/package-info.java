/**
 * Measures. What the stages of the method share; each has a package below. They say what a second
 * shows, and never what that means for the person: that is for {@link io.wisense.tracker}.
 */
@NullMarked
package io.wisense.signal;

import org.jspecify.annotations.NullMarked;
