/** What a bed's minutes say about a night. Nothing here knows where they are stored. */
@NullMarked
package io.wisense.nights;

import org.jspecify.annotations.NullMarked;
