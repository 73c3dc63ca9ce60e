/** How the databases of a node share its heap. */
@NullMarked
package io.adamesh.database.internal.memory;

import org.jspecify.annotations.NullMarked;
