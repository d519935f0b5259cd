/** What writers and readers of the CSI topic need to treat raw and reduced batches alike. */
@NullMarked
package io.wisense.batches;

import org.jspecify.annotations.NullMarked;
