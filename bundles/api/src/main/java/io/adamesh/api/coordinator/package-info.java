/** The System Coordinator, as its products see it. */
@NullMarked
package io.adamesh.api.coordinator;

import org.jspecify.annotations.NullMarked;
