package io.adamesh.fields.fdt;

/** What the database fills a system field with. */
public enum SystemField {
  TIME,
  SESSIONID,
  OPUSER,
  SESSIONUSER,
  JOBNAME
}
