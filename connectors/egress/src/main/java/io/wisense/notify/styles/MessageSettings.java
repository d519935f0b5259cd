package io.wisense.notify.styles;

import io.wisense.Internal;
import java.net.URI;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What messages say beside the alert.
 *
 * @param pageUrl the ward page as a phone reaches it, if it does
 * @param zone for times, unless a facility file gives one
 * @param withOccupant whether the occupant's label may leave the building
 */
@Internal
public record MessageSettings(@Nullable URI pageUrl, ZoneId zone, boolean withOccupant) {}
