/** Users of a database, and the course of their calls. */
@NullMarked
package io.adamesh.database.internal.call;

import org.jspecify.annotations.NullMarked;
