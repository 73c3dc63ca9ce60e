/** Users' code that an embedded database calls. */
@NullMarked
package io.adamesh.api.exits;

import org.jspecify.annotations.NullMarked;
