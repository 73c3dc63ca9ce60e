/** Traces, the log of calls, and the print files. */
@NullMarked
package io.adamesh.node.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
