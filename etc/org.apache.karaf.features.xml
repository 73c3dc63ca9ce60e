<?xml version="1.0" encoding="UTF-8"?>
<!-- Starts Pax Web's extenders before its server, which has level 30. An extender that starts while the server
     registers hears of it twice, takes the second word for its end, and never serves /health or Hawtio. -->
<featuresProcessing xmlns="http://karaf.apache.org/xmlns/features-processing/v1.0.0"
                    xmlns:f="http://karaf.apache.org/xmlns/features/v1.6.0">
  <featureReplacements>
    <replacement mode="merge">
      <feature name="pax-web-whiteboard" version="8.0.34">
        <f:bundle start-level="29">mvn:org.ops4j.pax.web/pax-web-extender-whiteboard/8.0.34</f:bundle>
      </feature>
    </replacement>
    <replacement mode="merge">
      <feature name="pax-web-war" version="8.0.34">
        <f:bundle start-level="29">mvn:org.ops4j.pax.web/pax-web-extender-war/8.0.34</f:bundle>
      </feature>
    </replacement>
  </featureReplacements>
</featuresProcessing>
