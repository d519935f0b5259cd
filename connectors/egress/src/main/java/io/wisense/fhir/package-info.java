/** Sends respiratory rates to a care record, as FHIR R4 Observations. */
@NullMarked
package io.wisense.fhir;

import org.jspecify.annotations.NullMarked;
