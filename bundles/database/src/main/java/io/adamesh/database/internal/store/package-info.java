/** The storage port: what a database needs of the engine that keeps its committed data. */
@NullMarked
package io.adamesh.database.internal.store;

import org.jspecify.annotations.NullMarked;
