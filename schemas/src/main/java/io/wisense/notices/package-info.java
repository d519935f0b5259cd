/** Records on the CSI topic that say something about a device, and hold no packets. */
@NullMarked
package io.wisense.notices;

import org.jspecify.annotations.NullMarked;
