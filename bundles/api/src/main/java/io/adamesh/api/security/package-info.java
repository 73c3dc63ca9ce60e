/** Security decisions, and those who ask for them. */
@NullMarked
package io.adamesh.api.security;

import org.jspecify.annotations.NullMarked;
