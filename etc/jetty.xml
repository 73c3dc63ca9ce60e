<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "http://www.eclipse.org/jetty/configure_9_3.dtd">
<!-- Jolokia reads a whole request into the heap, so the web server answers 413 to one of more than 4 MiB. -->
<Configure id="Server" class="org.eclipse.jetty.server.Server">
  <Call name="insertHandler">
    <Arg>
      <New class="org.eclipse.jetty.server.handler.SizeLimitHandler">
        <Arg type="long">4194304</Arg>
        <Arg type="long">-1</Arg>
      </New>
    </Arg>
  </Call>
</Configure>
