/** Microbenchmarks. Each checks its result before or while it is measured. */
@NullMarked
package io.adamesh.jmh;

import org.jspecify.annotations.NullMarked;
