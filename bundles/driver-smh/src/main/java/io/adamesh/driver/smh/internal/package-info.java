/** The line driver for scripts: a JSON API over HTTP. */
@NullMarked
package io.adamesh.driver.smh.internal;

import org.jspecify.annotations.NullMarked;
