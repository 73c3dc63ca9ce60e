/** Targets that are real Adabas servers, reached over ADATCP. */
@NullMarked
package io.adamesh.gateway.internal;

import org.jspecify.annotations.NullMarked;
