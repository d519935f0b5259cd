/** The alert rules, in plain Java: one device's results in, raised and cleared alerts out. */
@NullMarked
package io.wisense.alerts;

import org.jspecify.annotations.NullMarked;
