/** What is declared for operators, as metrics for Prometheus. */
@NullMarked
package io.adamesh.operator.internal.metrics;

import org.jspecify.annotations.NullMarked;
