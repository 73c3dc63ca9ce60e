/** Turns the managed objects that bundles declare into MBeans, console commands and HELP. */
@NullMarked
package io.adamesh.operator.internal;

import org.jspecify.annotations.NullMarked;
