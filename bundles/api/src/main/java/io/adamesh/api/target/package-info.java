/** Targets: the databases and other servers that calls are addressed to. */
@NullMarked
package io.adamesh.api.target;

import org.jspecify.annotations.NullMarked;
