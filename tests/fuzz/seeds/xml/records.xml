<?xml version="1.0" encoding="UTF-8"?>
<ttFont otmetaFormat="1" source="CaseSans-Regular">

  <fvar>
    <!-- Weight -->
    <Axis>
      <AxisTag>wght</AxisTag>
      <Flags>0x0</Flags>
      <MinValue>400.0</MinValue>
      <DefaultValue>400.0</DefaultValue>
      <MaxValue>700.0</MaxValue>
      <AxisNameID>256</AxisNameID>
    </Axis>
    <!-- Regular -->
    <NamedInstance flags="0x0" subfamilyNameID="2">
      <coord axis="wght" value="400.0"/>
    </NamedInstance>
    <!-- Medium -->
    <NamedInstance flags="0x0" subfamilyNameID="258">
      <coord axis="wght" value="500.0"/>
    </NamedInstance>
    <!-- Semi Bold -->
    <NamedInstance flags="0x0" subfamilyNameID="259">
      <coord axis="wght" value="600.5"/>
    </NamedInstance>
    <!-- Bold -->
    <NamedInstance flags="0x0" subfamilyNameID="257">
      <coord axis="wght" value="700.0"/>
    </NamedInstance>
  </fvar>

  <STAT>
    <Version value="0x00010002"/>
    <DesignAxisRecordSize value="8"/>
    <DesignAxisRecord>
      <Axis index="0">
        <AxisTag value="wght"/>
        <AxisNameID value="256"/> <!-- Weight -->
        <AxisOrdering value="0"/>
      </Axis>
      <Axis index="1">
        <AxisTag value="ital"/>
        <AxisNameID value="260"/> <!-- Italic -->
        <AxisOrdering value="1"/>
      </Axis>
    </DesignAxisRecord>
    <AxisValueArray>
      <AxisValue index="0" Format="4">
        <Flags value="0"/>
        <ValueNameID value="262"/> <!-- Book -->
        <AxisValueRecord index="0">
          <AxisIndex value="0"/>
          <Value value="450.0"/>
        </AxisValueRecord>
        <AxisValueRecord index="1">
          <AxisIndex value="1"/>
          <Value value="0.0"/>
        </AxisValueRecord>
      </AxisValue>
      <AxisValue index="1" Format="3">
        <AxisIndex value="0"/>
        <Flags value="2"/> <!-- ELIDABLE_AXIS_VALUE_NAME -->
        <ValueNameID value="2"/> <!-- Regular -->
        <Value value="400.0"/>
        <LinkedValue value="700.0"/>
      </AxisValue>
      <AxisValue index="2" Format="2">
        <AxisIndex value="0"/>
        <Flags value="0"/>
        <ValueNameID value="258"/> <!-- Medium -->
        <NominalValue value="500.0"/>
        <RangeMinValue value="450.0"/>
        <RangeMaxValue value="550.0"/>
      </AxisValue>
      <AxisValue index="3" Format="1">
        <AxisIndex value="0"/>
        <Flags value="0"/>
        <ValueNameID value="257"/> <!-- Bold -->
        <Value value="700.0"/>
      </AxisValue>
      <AxisValue index="4" Format="1">
        <AxisIndex value="1"/>
        <Flags value="2"/> <!-- ELIDABLE_AXIS_VALUE_NAME -->
        <ValueNameID value="261"/> <!-- Roman -->
        <Value value="0.0"/>
      </AxisValue>
    </AxisValueArray>
    <ElidedFallbackNameID value="2"/> <!-- Regular -->
  </STAT>

  <gasp>
    <gaspRange rangeMaxPPEM="8" rangeGaspBehavior="10"/> <!-- DOGRAY, SYMMETRIC_SMOOTHING -->
    <gaspRange rangeMaxPPEM="65535" rangeGaspBehavior="15"/>
    <!-- GRIDFIT, DOGRAY, SYMMETRIC_GRIDFIT, SYMMETRIC_SMOOTHING -->
  </gasp>

  <meta>
    <hexdata tag="appl">
      0001ff
    </hexdata>
    <text tag="dlng">
      Latn
    </text>
    <text tag="slng">
      Latn, Cyrl
    </text>
  </meta>

</ttFont>
