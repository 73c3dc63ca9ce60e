/** The security check at a database. */
@NullMarked
package io.adamesh.adasaf.internal;

import org.jspecify.annotations.NullMarked;
