/** What all sessions of the node share: the kept replies, each file's rules, and the counts. */
@NullMarked
package io.adamesh.afp.internal.buffer;

import org.jspecify.annotations.NullMarked;
