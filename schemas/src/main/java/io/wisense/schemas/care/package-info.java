/** The records about nights, beds and the people in and around them. */
@NullMarked
package io.wisense.schemas.care;

import org.jspecify.annotations.NullMarked;
