/** A line driver that reads one record for each line of text. */
@NullMarked
package io.adamesh.examples.driver.internal;

import org.jspecify.annotations.NullMarked;
