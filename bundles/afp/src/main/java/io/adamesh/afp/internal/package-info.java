/** Fastpath: answers reads at the client's node. */
@NullMarked
package io.adamesh.afp.internal;

import org.jspecify.annotations.NullMarked;
