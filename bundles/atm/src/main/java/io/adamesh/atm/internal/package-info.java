/** The Transaction Manager: two-phase commit, its recovery, and its commands. */
@NullMarked
package io.adamesh.atm.internal;

import org.jspecify.annotations.NullMarked;
