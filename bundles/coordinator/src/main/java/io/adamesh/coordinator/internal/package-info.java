/** The System Coordinator's daemon. */
@NullMarked
package io.adamesh.coordinator.internal;

import org.jspecify.annotations.NullMarked;
