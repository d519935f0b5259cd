/** The parts of records that tell of beds and their receivers. */
@NullMarked
package io.wisense.schemas.facility;

import org.jspecify.annotations.NullMarked;
