<ttFont ttLibVersion="4.38" face="0">
  <GlyphOrder><GlyphID id="0" name=".notdef"/></GlyphOrder>
  <head><created value="Fri Jan  1 00:00:00 1904" hex="fffe0049305c65d5"/><xMin>auto</xMin></head>
  <OS_2>
    <achVendID value="'\xe9\xffAB"/>
    <fsSelection value="WWS" mask="WWS, OBLIQUE"/>
    <panose><bWeight value="bold"/></panose>
  </OS_2>
  <post raw="True"><hexdata>00025000 00000000 ff9c0032 00000000</hexdata></post>
  <name>
    <namerecord nameID="8"><![CDATA[A & B]]></namerecord>
    <namerecord nameID="9" platformID="1" platEncID="99" langID="0" unicode="False">&#233;</namerecord>
    <namerecord nameID="1" platformID="3" platEncID="1" langID="0x409" occurrence="2" hex="d800"/>
    <namerecord nameID="3" platformID="1" remove="True"/>
  </name>
</ttFont>
