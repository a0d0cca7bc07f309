<?xml version="1.0" encoding="UTF-8"?>
<!-- For any number of fonts: otmeta apply embedding.xml -i fonts/ -->
<ttFont>
  <OS_2>
    <fsType value="installable"/>
  </OS_2>
</ttFont>
