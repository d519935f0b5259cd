/** Wards, rooms, beds and receivers, as a facility file describes them. */
@NullMarked
package io.wisense.facility;

import org.jspecify.annotations.NullMarked;
