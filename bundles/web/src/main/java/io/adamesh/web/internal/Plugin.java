package io.adamesh.web.internal;

import org.osgi.service.component.annotations.Component;

/** Serves the scripts, which hold no data and need no login, and tells Hawtio where they are. */
@Component(
    property = {
      "jmx.objectname=hawtio:type=plugin,name=adamesh",
      "osgi.http.whiteboard.resource.pattern=" + Plugin.URL + "/*",
      "osgi.http.whiteboard.resource.prefix=/pages"
    })
public final class Plugin implements PluginMBean {
  static final String URL = "/adamesh-pages";

  @Override
  public String getUrl() {
    return URL;
  }

  @Override
  public String getScope() {
    return "adamesh";
  }

  @Override
  public String getModule() {
    return "./plugin";
  }

  @Override
  public String getRemoteEntryFileName() {
    return "remoteEntry.js";
  }

  @Override
  public String getPluginEntry() {
    return "plugin";
  }
}
