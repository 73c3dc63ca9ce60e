/** Commands, parameters and statistics, each declared once by the bundle that owns it. */
@NullMarked
package io.adamesh.api.operator;

import org.jspecify.annotations.NullMarked;
