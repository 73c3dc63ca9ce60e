/** Holds on records, the waits for them, and deadlocks. */
@NullMarked
package io.adamesh.database.internal.hold;

import org.jspecify.annotations.NullMarked;
