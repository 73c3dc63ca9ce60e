/** The security check on a link. */
@NullMarked
package io.adamesh.netsaf.internal;

import org.jspecify.annotations.NullMarked;
