/** The filter that converts calls, and what operators see of it. */
@NullMarked
package io.adamesh.ues.internal;

import org.jspecify.annotations.NullMarked;
