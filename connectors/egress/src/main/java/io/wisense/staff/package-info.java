/** Who lies in which bed, and what staff do about it. */
@NullMarked
package io.wisense.staff;

import org.jspecify.annotations.NullMarked;
