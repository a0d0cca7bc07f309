<?xml version="1.0" encoding="UTF-8"?>
<!-- Lets a patch name its schema by a URN, wherever the schemas are installed. -->
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="urn:otmeta:otmeta.rng" uri="otmeta.rng"/>
  <uri name="urn:otmeta:otmeta.xsd" uri="otmeta.xsd"/>
  <system systemId="urn:otmeta:otmeta.rng" uri="otmeta.rng"/>
  <system systemId="urn:otmeta:otmeta.xsd" uri="otmeta.xsd"/>
</catalog>
