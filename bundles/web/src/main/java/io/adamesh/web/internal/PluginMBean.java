package io.adamesh.web.internal;

/** What Hawtio asks of a plugin, to load it by Module Federation. */
public interface PluginMBean {
  String getUrl();

  String getScope();

  String getModule();

  String getRemoteEntryFileName();

  String getPluginEntry();
}
