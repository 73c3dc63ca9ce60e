/** Two-phase commit: the databases' side, and what joins the coordinator and the manager. */
@NullMarked
package io.adamesh.api.transactions;

import org.jspecify.annotations.NullMarked;
