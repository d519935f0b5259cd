/** Alerts as messages for a nurse's phone. */
@NullMarked
package io.wisense.notify.styles;

import org.jspecify.annotations.NullMarked;
