/** Targets: the databases and other servers that calls are addressed to. */
@NullMarked
package io.adamesh.api.targets;

import org.jspecify.annotations.NullMarked;
