/** The line driver that takes calls from ADATCP clients over TLS. */
@NullMarked
package io.adamesh.driver.ssl.internal;

import org.jspecify.annotations.NullMarked;
