/** The {@code adamesh} command. */
@NullMarked
package io.adamesh.cli.internal;

import org.jspecify.annotations.NullMarked;
