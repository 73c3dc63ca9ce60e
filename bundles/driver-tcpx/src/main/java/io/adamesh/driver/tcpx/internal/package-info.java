/** The line driver that takes calls from ADATCP clients. */
@NullMarked
package io.adamesh.driver.tcpx.internal;

import org.jspecify.annotations.NullMarked;
