<?xml version="1.0" encoding="UTF-8"?>
<ttFont otmetaFormat="1" source="CaseSans-Regular">

  <name>
    <!-- copyright -->
    <namerecord nameID="0" platformID="1" platEncID="0" langID="0x0" unicode="True">
      © Case Sans
    </namerecord>
    <!-- family -->
    <namerecord nameID="1" platformID="1" platEncID="0" langID="0x0" unicode="True">
      Case Sans
    </namerecord>
    <!-- subfamily -->
    <namerecord nameID="2" platformID="1" platEncID="0" langID="0x0" unicode="True">
      Regular
    </namerecord>
    <!-- unique-id -->
    <namerecord nameID="3" platformID="1" platEncID="0" langID="0x0" unicode="True">
      CaseSans-Regular;test
    </namerecord>
    <!-- full-name -->
    <namerecord nameID="4" platformID="1" platEncID="0" langID="0x0" unicode="True">
      Case Sans Regular
    </namerecord>
    <!-- version -->
    <namerecord nameID="5" platformID="1" platEncID="0" langID="0x0" unicode="True">
      Version 1.001
    </namerecord>
    <!-- postscript-name -->
    <namerecord nameID="6" platformID="1" platEncID="0" langID="0x0" unicode="True">
      CaseSans-Regular
    </namerecord>
    <!-- copyright -->
    <namerecord nameID="0" platformID="3" platEncID="1" langID="0x409">
      A test font. No rights reserved.
    </namerecord>
    <!-- family -->
    <namerecord nameID="1" platformID="3" platEncID="1" langID="0x409">
      Case Sans
    </namerecord>
    <!-- subfamily -->
    <namerecord nameID="2" platformID="3" platEncID="1" langID="0x409">
      Regular
    </namerecord>
    <!-- unique-id -->
    <namerecord nameID="3" platformID="3" platEncID="1" langID="0x409">
      CaseSans-Regular;test
    </namerecord>
    <!-- full-name -->
    <namerecord nameID="4" platformID="3" platEncID="1" langID="0x409">
      Case Sans Regular
    </namerecord>
    <!-- version -->
    <namerecord nameID="5" platformID="3" platEncID="1" langID="0x409">
      Version 1.001
    </namerecord>
    <!-- postscript-name -->
    <namerecord nameID="6" platformID="3" platEncID="1" langID="0x409">
      CaseSans-Regular
    </namerecord>
    <!-- trademark -->
    <namerecord nameID="7" platformID="3" platEncID="1" langID="0x409" xml:space="preserve"> Leading space</namerecord>
    <!-- description -->
    <namerecord nameID="10" platformID="3" platEncID="1" langID="0x409">
      Line one&#13;
Line two
    </namerecord>
    <!-- license -->
    <namerecord nameID="13" platformID="3" platEncID="1" langID="0x409" hex="004200650066006f00720065ffff00610066007400650072">
      Before?after
    </namerecord>
    <!-- sample-text -->
    <namerecord nameID="19" platformID="3" platEncID="1" langID="0x409">
      Clef 𝄞
    </namerecord>
    <!-- family -->
    <namerecord nameID="1" platformID="3" platEncID="2" langID="0x411" unicode="True">
      ケース
    </namerecord>
  </name>

</ttFont>
