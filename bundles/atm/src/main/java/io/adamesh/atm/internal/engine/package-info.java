/** Narayana, which drives the two phases and replays the second. */
@NullMarked
package io.adamesh.atm.internal.engine;

import org.jspecify.annotations.NullMarked;
