/** Fits Hawtio into a node: its start, and Karaf's roles. */
@NullMarked
package io.adamesh.hawtio.internal;

import org.jspecify.annotations.NullMarked;
