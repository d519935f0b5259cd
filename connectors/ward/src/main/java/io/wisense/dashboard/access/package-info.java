/** Who may see the ward page, and who may act on it. */
@NullMarked
package io.wisense.dashboard.access;

import org.jspecify.annotations.NullMarked;
