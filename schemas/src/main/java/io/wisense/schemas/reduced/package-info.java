/** What a reduced batch holds in place of packets. */
@NullMarked
package io.wisense.schemas.reduced;

import org.jspecify.annotations.NullMarked;
