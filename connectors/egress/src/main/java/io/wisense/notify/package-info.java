/** Posts alerts to a webhook, at least once. A model for consumers of one's own. */
@NullMarked
package io.wisense.notify;

import org.jspecify.annotations.NullMarked;
