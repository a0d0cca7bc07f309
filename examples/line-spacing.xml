<?xml version="1.0" encoding="UTF-8"?>
<!-- One line height on every platform, for a family with 1000 units to the em. -->
<ttFont>
  <hhea>
    <ascent value="950"/>
    <descent value="-250"/>
    <lineGap value="0"/>
  </hhea>
  <OS_2>
    <sTypoAscender value="950"/>
    <sTypoDescender value="-250"/>
    <sTypoLineGap value="0"/>
    <!-- The mask leaves each font's bold and italic bits alone. -->
    <fsSelection value="USE_TYPO_METRICS" mask="USE_TYPO_METRICS"/>
  </OS_2>
</ttFont>
