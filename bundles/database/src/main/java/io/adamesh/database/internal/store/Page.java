package io.adamesh.database.internal.store;

import java.util.List;

/**
 * The first rows of a scan.
 *
 * @param cut whether more may follow; a page that is cut has at least one row
 */
public record Page<K>(List<Row<K>> rows, boolean cut) {}
