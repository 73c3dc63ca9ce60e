/** What operators see of the node: its commands, parameters and statistics. */
@NullMarked
package io.adamesh.node.internal.console;

import org.jspecify.annotations.NullMarked;
