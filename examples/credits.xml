<?xml version="1.0" encoding="UTF-8"?>
<!-- Sets the maker's name in English and German, and removes the Macintosh names. -->
<ttFont>
  <name>
    <namerecord nameID="8">Sample Foundry</namerecord>
    <namerecord nameID="8" platformID="3" platEncID="1" langID="0x407">
      Schriftgießerei Muster
    </namerecord>
    <namerecord platformID="1" remove="True"/>
  </name>
</ttFont>
