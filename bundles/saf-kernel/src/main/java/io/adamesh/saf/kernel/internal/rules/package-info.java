/** The rules of a security system, and what they decide. */
@NullMarked
package io.adamesh.saf.kernel.internal.rules;

import org.jspecify.annotations.NullMarked;
