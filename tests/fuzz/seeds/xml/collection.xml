<?xml version="1.0" encoding="UTF-8"?>
<ttCollection otmetaFormat="1">
  <ttFont source="CaseSans-Regular" face="0">

    <post>
      <formatType value="2.0"/>
      <italicAngle value="0.0"/>
      <underlinePosition value="-100"/>
      <underlineThickness value="50"/>
      <isFixedPitch value="0"/>
      <minMemType42 value="0"/>
      <maxMemType42 value="0"/>
      <minMemType1 value="0"/>
      <maxMemType1 value="0"/>
      <psNames/> <!-- for ttx; glyph names stay as they are -->
      <extraNames/>
    </post>

  </ttFont>
  <ttFont source="CaseSans-Medium" face="1">

    <post>
      <formatType value="2.0"/>
      <italicAngle value="0.0"/>
      <underlinePosition value="-100"/>
      <underlineThickness value="50"/>
      <isFixedPitch value="0"/>
      <minMemType42 value="0"/>
      <maxMemType42 value="0"/>
      <minMemType1 value="0"/>
      <maxMemType1 value="0"/>
      <psNames/> <!-- for ttx; glyph names stay as they are -->
      <extraNames/>
    </post>

  </ttFont>
</ttCollection>
