/** The line driver between nodes: one connection carries all sessions of a link. */
@NullMarked
package io.adamesh.driver.tcpi.internal;

import org.jspecify.annotations.NullMarked;
